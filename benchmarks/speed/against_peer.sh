#!/usr/bin/env bash
# Times cutbench and ngsxfem in turn, and reports the ratios. Keep the machine idle meanwhile.
# Usage: benchmarks/speed/against_peer.sh [WORK ...] [--repeats N] [--out DIR]     see docs/speed.md
exec "$(dirname "$0")/with_peer.sh" race "$@"
