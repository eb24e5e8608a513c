"""What BDF2 takes from the rebound of PTFE6, with no fluid: m d'' = strength (range - d) / d.

The force conserves energy, so the ball should leave as fast as it came.
"""

import math

import numpy as np

RANGE, STRENGTH, SPEED = 2e-4, 0.38, 0.29
MASS = 4 / 3 * math.pi * 0.003**3 * (2122 + 1141 / 2)  # with the added mass in open fluid


def kept_speed(step: float, phase: float) -> float:
    """`phase` is the share of a step that the ball is short of the range at first."""
    gaps = [RANGE + SPEED * step * (phase + 1), RANGE + SPEED * step * phase]
    speeds, weight = [-SPEED, -SPEED], 2 * step / 3
    while gaps[-1] < RANGE or gaps[-2] < RANGE or speeds[-1] < 0:
        old_gap, old_speed = ((4 * x[-1] - x[-2]) / 3 for x in (gaps, speeds))
        gap = old_gap + weight * old_speed
        if gap < RANGE:  # the implicit step is a quadratic equation
            push = weight * weight * STRENGTH / MASS
            gap = (gap - push + math.sqrt((gap - push) ** 2 + 4 * push * RANGE)) / 2
        gaps.append(gap)
        speeds.append((gap - old_gap) / weight)
    return (3 * speeds[-1] - speeds[-2]) / 2 / SPEED  # where the free recurrence settles


def main() -> None:
    for steps in (2000, 4000, 8000, 16000, 64000):
        kept = [kept_speed(1 / steps, phase) for phase in np.linspace(0, 1, 20, endpoint=False)]
        print(f"  step 1/{steps}: the ball keeps {min(kept):.2f} to {max(kept):.2f} of its speed")
