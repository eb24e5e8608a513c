"""Prints the second opinions that are named, or all."""

import argparse

import ngsolve as ng

from . import cylinder_array, rebound, ring_oseen, table_3_7, table_7_8

OPINIONS = {
    "table-3.7": table_3_7.main,
    "table-7.8": table_7_8.main,
    "rebound": rebound.main,
    "ring-oseen": ring_oseen.main,
    "cylinder-array": cylinder_array.main,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="with_peer.sh opinion", description=__doc__)
    parser.add_argument("names", nargs="*", metavar=" | ".join(OPINIONS))
    names = parser.parse_args().names or list(OPINIONS)
    if unknown := set(names) - set(OPINIONS):
        parser.error(f"there is no opinion on {', '.join(unknown)}")
    ng.ngsglobals.msg_level = 0
    for name in names:
        print(f"{name}:")
        OPINIONS[name]()


main()
