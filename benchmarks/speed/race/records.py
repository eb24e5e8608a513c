"""A contest as a study of docs/records.md, for `cutbench report` to judge and draw."""

import json
import math
from dataclasses import asdict
from pathlib import Path
from typing import Any

from .contest import Contest, error_of

SOURCE = "cutbench's own goal"
AGREEMENT = 0.05


def work_precision(contest: Contest) -> dict[str, Any]:
    sides = ("cutbench, with its own method", "ngsxfem, with the thesis's method")
    curves = [
        {
            "label": label,
            "style": "marked",
            "points": [[timing.seconds, error_of(contest.work, timing)] for timing in ladder],
        }
        for label, ladder in zip(sides, contest.ladders, strict=True)
    ]
    errors = contest.work.errors
    measure = errors[0] if len(errors) == 1 else "the largest relative error"
    return {
        "name": "work-precision",
        "x_label": "seconds",
        "y_label": measure,
        "scale": "log-log",
        "caption": f"The error against the time, from {', '.join(errors)}.",
        "curves": curves,
    }


def write(contest: Contest, directory: Path) -> None:
    work, quantities = contest.work, contest.quantities()
    names = list(quantities)
    bounds = [
        ("speed_ratio", "at_least", work.goals[0]),
        ("accuracy_ratio", "at_least", work.goals[1]),
        ("memory_share", "at_most", 1),
        ("disagreement", "at_most", AGREEMENT),
    ]
    options = ", ".join(f"{key} = {value}" for key, value in asdict(contest.options).items())
    text = {
        "title": f"{work.name} against ngsxfem",
        "description": f"Seconds and MiB are medians. The peer was fastest with {options}.",
    }
    part = text | {
        "name": "",
        "directory": ".",
        "case": {},
        "swept": [],
        "quantities": names,
        "checks": [{"value": name, side: str(to), "source": SOURCE} for name, side, to in bounds],
        "plots": [work_precision(contest)],
        "tables": [
            {"title": "The same mesh, order and steps", "columns": names[:8]},
            {"title": "The same accuracy", "columns": names[8:]},
        ],
        "runs": ["contest"],
    }
    name = f"speed-{work.name}"
    study = text | {
        "format": 1,
        "name": name,
        "tier": "full",
        "provenance": contest.record["provenance"],
        "parts": [part],
    }
    stored = {key: value if math.isfinite(value) else "nan" for key, value in quantities.items()}
    record = contest.record | {"id": "contest", "parameters": {}, "quantities": stored}
    for member in ("series", "mesh", "scales"):
        record.pop(member, None)
    run = directory / name / "runs" / "contest"
    run.mkdir(parents=True, exist_ok=True)
    (run / "record.json").write_text(json.dumps(record, indent=1))
    (directory / name / "study.json").write_text(json.dumps(study, indent=1))
