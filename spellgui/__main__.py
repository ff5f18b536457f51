"""`python -m spellgui`."""

import sys

from spellgui.cli.main import main

sys.exit(main())
