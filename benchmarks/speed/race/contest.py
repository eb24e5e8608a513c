"""The two comparisons of one work."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from statistics import median

import yaml

from .timing import ROOT, Options, Run, Timing
from .works import NORMS, Keys, Work

LONG_SECONDS = 120  # no further repeat starts once a side has taken this long over one run


@cache
def references() -> dict[str, float]:
    values: dict[str, float] = {}
    for name in ("dfg2d-1", "rot2d-1", "rot2d-3", "falling-balls"):
        data = yaml.safe_load((ROOT / "reference_data" / f"{name}.yaml").read_text())
        values |= {k: float(v["value"]) for k, v in data["references"].items() if "value" in v}
    return values


def error_of(work: Work, timing: Timing) -> float:
    """The largest of several, so that none can be small by luck alone."""
    values = {name: float(timing.quantities[name]) for name in work.errors}
    return max(
        value if name in NORMS else abs(value / references()[f"{work.case}/{name}"] - 1)
        for name, value in values.items()
    )


def in_turn(sides: list[Callable[[], Timing]], repeats: int) -> list[Timing]:
    """The medians of each side."""
    taken: list[list[Timing]] = [[] for _ in sides]
    for _ in range(repeats):
        for side, timings in zip(sides, taken, strict=True):
            if sum(timing.seconds for timing in timings) < LONG_SECONDS:
                timings.append(side())
    return [
        Timing(
            median(timing.seconds for timing in timings),
            median(timing.peak_memory_mb for timing in timings),
            timings[0].quantities,
        )
        for timings in taken
    ]


@dataclass
class Contest:
    work: Work
    options: Options
    same: list[Timing]  # ours, the peer's, and ours on one core
    ladders: list[list[Timing]]  # ours, then the peer's
    record: dict[str, object]  # of our run on one core, whose shares of the time add up

    def quantities(self) -> dict[str, float]:
        ours, peer, alone = self.same
        target = self.ladders[1][-1]
        accuracy = error_of(self.work, target)
        # The coarsest of our runs from which on all are as accurate; nothing is interpolated.
        matching = float("nan")
        for timing in reversed(self.ladders[0]):
            if error_of(self.work, timing) > accuracy:
                break
            matching = timing.seconds
        return {
            "our_seconds": ours.seconds,
            "our_seconds_on_one_core": alone.seconds,
            "peer_seconds": peer.seconds,
            "speed_ratio": peer.seconds / ours.seconds,
            "our_memory": ours.peak_memory_mb,
            "peer_memory": peer.peak_memory_mb,
            "memory_share": ours.peak_memory_mb / peer.peak_memory_mb,
            "disagreement": max(
                abs(ours.quantities[name] / peer.quantities[name] - 1) for name in self.work.agree
            ),
            "accuracy": accuracy,
            "our_seconds_to_it": matching,
            "peer_seconds_to_it": target.seconds,
            "accuracy_ratio": target.seconds / matching,
        }


def hold(work: Work, options: Options, repeats: int) -> Contest:
    run = Run(work, work.same)
    sides: list[Callable[[], Timing]] = [
        run.time_ours,
        partial(run.time_peer, options),
        partial(run.time_ours, 1),
    ]
    same = in_turn(sides, repeats)

    def peer_rung(keys: Keys) -> Timing:
        if keys == work.same:
            return same[1]
        count = repeats if keys == work.peers[-1] else 1  # the others are only drawn
        return in_turn([partial(Run(work, keys).time_peer, options)], count)[0]

    ours = in_turn([Run(work, keys).time_ours for keys in work.ours], repeats)
    return Contest(work, options, same, [ours, [peer_rung(k) for k in work.peers]], run.record)
