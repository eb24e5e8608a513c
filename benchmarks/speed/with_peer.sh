#!/usr/bin/env bash
# Installs the peer and builds cutbench, and then runs a module of this folder with the peer's Python.
# Usage: benchmarks/speed/with_peer.sh (race | fitted | opinion) [its arguments]
set -euo pipefail
here=$(realpath "$(dirname "$0")")
root=$here/../..
environment=${CUTBENCH_PEER:-${XDG_CACHE_HOME:-$HOME/.cache}/cutbench/peer}

"$root/scripts/install-deps" --peer
"$root/scripts/build" >&2
[[ -x $environment/bin/pip ]] || python3 -m venv "$environment"
"$environment/bin/pip" install --quiet --disable-pip-version-check --requirement "$here/requirements.txt"
PATH=$environment/bin:$PATH PYTHONPATH=$here exec python -B -m "$@"
