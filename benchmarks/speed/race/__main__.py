import argparse
import subprocess
import sys
from pathlib import Path

from . import records
from .choice import Chooser
from .contest import hold
from .timing import PROGRAM
from .works import WORKS

BROKEN = 3


def main() -> int:
    names = [work.name for work in WORKS]
    parser = argparse.ArgumentParser(prog="against_peer.sh")
    parser.add_argument("works", nargs="*", metavar="WORK", help=", ".join(names))
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--out", type=Path, default=Path("results/speed"), metavar="DIR")
    arguments = parser.parse_args()
    if arguments.repeats < 1 or not set(arguments.works) <= set(names):
        parser.error(f"the works are {', '.join(names)}, and --repeats is at least 1")
    arguments.out.mkdir(parents=True, exist_ok=True)
    for work in WORKS:
        if arguments.works and work.name not in arguments.works:
            continue
        try:
            contest = hold(work, Chooser(work, arguments.out).best(), arguments.repeats)
        except RuntimeError as error:
            print(f"{work.name}: {error}", file=sys.stderr)
            return BROKEN
        records.write(contest, arguments.out)
        figures = ", ".join(f"{key} {value:.3g}" for key, value in contest.quantities().items())
        print(f"{work.name}: {figures}", flush=True)
    return subprocess.run([PROGRAM, "report", arguments.out]).returncode


sys.exit(main())
