"""The far end of the editor's retraining: `spellgui retrain --for-editor`.

It reads a pickled `Setup` from the editor that started it, and answers with a line of JSON for each
step and one for the result. If the editor is gone, the next line ends it.
"""

import json
import pickle
import sys
from contextlib import closing

from spellgui.service.opening import describe_failure, open_session


def retrain_for_editor() -> None:
    try:
        with closing(open_session(pickle.load(sys.stdin.buffer))) as session:
            report = session.retrain(lambda done: _say(percent=round(100 * done)))
            notices = session.take_notices()
    except BrokenPipeError:
        raise
    except Exception as error:
        _say(failure=describe_failure(error))
    else:
        _say(summary=report.summary(), headlines=report.headlines(), notices=notices)


def _say(**facts: object) -> None:
    print(json.dumps(facts), flush=True)
