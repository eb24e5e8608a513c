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
        goals=(3, 3),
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

WORKS = [
    ring(2, [0.1, 0.05, 0.025], [0.2, 0.17, 0.14, 0.12, 0.1]),
    ring(4, [0.14, 0.1, 0.05], [0.28, 0.2, 0.17, 0.14]),
    Work(
        name="rot2d-1",
        case="rot2d-1",
        same=channel(3, 0.16, 0.02, 3),
        agree=STEADY,
        goals=(3, 10),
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
        goals=(2, 10),
        errors=PEAKS,  # neither side resolves the spin on such meshes
        peers=[{"constants.size": 0.226, "time.step": "1/700"}, {}],
        ours=[
            implicit(steps) | channel(3, 3 * near, near, 2)
            for near, steps in ((0.1, 35), (0.07, 50), (0.056, 70))
        ],
        trial={"time.end": 0.25},
        is_symmetric=True,
    ),
    Work(
        name="moving-disc",
        case="moving-disc",
        same=disc(2, 0.05, 40),
        agree=NORMS,
        goals=(5, 10),
        errors=["velocity_l2"],
        peers=[disc(2, 0.2, 10), disc(2, 0.1, 20), disc(2, 0.05, 40)],
        ours=[COMOVING | disc(3, h, 10) for h in (0.4, 0.28, 0.2, 0.14)],
        trial={"time.end": 0.075},
        is_symmetric=True,
    ),
    Work(
        name="rubber22",
        case="rubber22",
        same={"time.end": 0.05, "quantities.speed": "ball.velocity_y"},
        agree=["speed"],
        goals=(5, 10),
        errors=["t_star", "v_star", "f_star"],
        peers=[ball(2, 0.004, 250), ball(2, 0.002, 500)],
        ours=[COMOVING | ball(4, h, round(0.4 / h)) for h in (0.0056, 0.004, 0.0028)],
        trial={"time.end": 0.006},
    ),
]
