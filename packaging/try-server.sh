#!/usr/bin/env bash
# Has an installed spellgui serve on a free port of this machine, and asks it to check a sentence.
# Usage: packaging/try-server.sh [wine] PROGRAM
set -euo pipefail
scratch=$(mktemp -d)
exec 3< <(exec "$@" serve --port 0 --profile "$scratch/profile" </dev/null)
server=$!
trap 'kill $server; wait $server || true; rm -rf "$scratch"' EXIT
read -r -t 120 -u 3 address
reply=$(curl --silent --show-error --fail --noproxy '*' --max-time 120 \
    --data 'language=en-US&text=It was a beautifull day.' "${address%$'\r'}/check")
[[ $reply == *'"beautiful"'* ]] || { echo "try-server: the reply is $reply" >&2; exit 1; }
echo "${*: -1} served a correction."
