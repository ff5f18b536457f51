#!/usr/bin/env bash
# Runs tests on the wheel that set-up.sh has installed under wine.
# Usage: packaging/windows/test.sh [PYTEST'S ARGUMENTS]      with paths that begin with tests
set -euo pipefail
source "$(dirname "$0")/wine.sh"
trap 'wineserver --kill || true' EXIT
(($#)) || set -- tests
windows_python -m pytest -ra --timeout 600 "${@/#tests/Z:$root/tests}"
