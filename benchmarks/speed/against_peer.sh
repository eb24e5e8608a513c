#!/usr/bin/env bash
# Times cutbench and ngsxfem in turn, and reports the ratios. Keep the machine idle meanwhile.
# Usage: benchmarks/speed/against_peer.sh [WORK ...] [--repeats N] [--out DIR]     see docs/speed.md
set -euo pipefail
here=$(realpath "$(dirname "$0")")
root=$here/../..
environment=${CUTBENCH_PEER:-${XDG_CACHE_HOME:-$HOME/.cache}/cutbench/peer}

"$root/scripts/install-deps" --peer
"$root/scripts/build" >&2
[[ -x $environment/bin/pip ]] || python3 -m venv "$environment"
"$environment/bin/pip" install --quiet --disable-pip-version-check --requirement "$here/requirements.txt"
PATH=$environment/bin:$PATH PYTHONPATH=$here exec python -B -m race "$@"
