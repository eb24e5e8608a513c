"""What is timed. A run is a file of cases/ with keys set, which both sides read alike."""

from dataclasses import dataclass, field

Keys = dict[str, str | float]

DEFAULT_METHOD: Keys = {"method.geometry": "null", "method.force": "null"}
EXTENSION_KEYS = ["sigma", "extension_zone", "strip_factor", "gamma", "gamma_extension"]
NO_EXTENSION: Keys = {f"method.{key}": "null" for key in [*EXTENSION_KEYS, "start_steps"]}


@dataclass(frozen=True)
class Work:
    name: str
    case: str
    same: Keys  # the run that both sides make
    agree: list[str]  # the quantities of that run on which they are to agree
    goals: tuple[float, float]  # the ratios aimed at: for that run, and for equal accuracy
    errors: list[str]  # error norms, or quantities with a reference
    peers: list[Keys]  # the thesis's method, ever finer
    ours: list[Keys]  # cutbench's defaults, ever finer
    trial: Keys = field(default_factory=dict)  # shortens the run for choosing the peer's options
    has_inner_unknowns: bool = False
    is_symmetric: bool = False


NORMS = ["velocity_l2", "velocity_h1", "pressure_l2"]
STEADY = ["drag", "lift", "pressure_difference", "omega_star"]
PEAKS = ["drag_max", "lift_max", "torque_max", "pressure_difference_end"]


def ring(order: int, sizes: list[float], ours: list[float]) -> Work:
    ladder: list[Keys] = [{"method.order": order, "mesh.h": h} for h in sizes]
    return Work(
        name=f"ring-stokes-{order}",
        case="ring-stokes",
        same=ladder[-1],
        agree=NORMS,
        goals=(5, 3),
        errors=["velocity_l2"],
        peers=ladder,
        ours=[DEFAULT_METHOD | {"method.order": order + 2, "mesh.h": h} for h in ours],
        has_inner_unknowns=order > 2,
        is_symmetric=True,
    )


def channel(order: int, size: float, near: float, levels: int) -> Keys:
    return {
        "method.order": order,
        "constants.size": size,
        "constants.near": near,
        "constants.levels": levels,
    }


def implicit(steps: int) -> Keys:
    return DEFAULT_METHOD | {"time.scheme": "bdf3", "time.step": f"1/{steps}"}


def disc(order: int, size: float, steps: int) -> Keys:
    return {"method.order": order, "mesh.h": size, "time.step": f"1/{steps}"}


def ball(order: int, size: float, steps: int) -> Keys:
    return {"method.order": order, "constants.size": size, "time.step": f"1/{steps}"}


COMOVING = DEFAULT_METHOD | NO_EXTENSION | {"method.extension": "comoving"}
FOLLOWING: Keys = {
    "mesh.h": "8*size",
    "mesh.refine": "[{where: x < 1.3*radius, h: 2*size}, {where: cut, levels: 1, follow: true}]",
    "time.scheme": "bdf3",
}

WORKS = [
    ring(2, [0.1, 0.05, 0.025], [0.2, 0.17, 0.14, 0.12, 0.1]),
    ring(4, [0.14, 0.1, 0.05], [0.28, 0.2, 0.17, 0.14]),
    Work(
        name="rot2d-1",
        case="rot2d-1",
        same=channel(3, 0.16, 0.02, 3),
        agree=STEADY,
        goals=(5, 30),
        errors=STEADY,
        peers=[channel(3, 0.32, 0.04, 3), channel(3, 0.16, 0.02, 3), channel(4, 0.08, 0.01, 3)],
        ours=[DEFAULT_METHOD | channel(k, 0.32, 0.04, 2) for k in (3, 4, 5, 6)],
        has_inner_unknowns=True,
    ),
    Work(
        name="rot2d-3",
        case="rot2d-3",
        same={},
        agree=PEAKS,
        goals=(5, 30),
        errors=PEAKS,  # at order 4 the thesis's method still misses the spin by 4 %
        peers=[{}, channel(3, 0.16, 0.04, 3) | {"time.step": "1/2000"}],
        ours=[
            implicit(steps) | channel(3, 4 * near, near, 3)
            for near, steps in ((0.08, 125), (0.063, 160), (0.05, 200), (0.04, 250))
        ],
        trial={"time.end": 0.25},
        is_symmetric=True,
    ),
    Work(
        name="moving-disc",
        case="moving-disc",
        same=disc(2, 0.05, 40),
        agree=NORMS,
        goals=(5, 30),
        errors=["velocity_l2"],
        peers=[disc(2, 0.1, 20), disc(2, 0.05, 40), disc(3, 0.14, 60)],
        ours=[COMOVING | disc(3, h, 10) for h in (0.4, 0.28, 0.2, 0.14)],
        trial={"time.end": 0.075},
        is_symmetric=True,
    ),
    Work(
        name="rubber22",
        case="rubber22",
        same={"time.end": 0.05, "quantities.speed": "ball.velocity_y"},
        agree=["speed"],
        goals=(5, 30),
        errors=["t_star", "v_star", "f_star"],
        peers=[ball(2, 0.004, 250), ball(2, 0.002, 500)],
        ours=[
            COMOVING | FOLLOWING | ball(4, h, round(0.125 / h))
            for h in (0.008, 0.0056, 0.004, 0.0028)
        ],
        trial={"time.end": 0.006},
    ),
]
