"""Runs of cutbench, as jobs for the peer on the same mesh."""

import json
import subprocess
from pathlib import Path

from peer.job import Job, Results

ROOT = Path(__file__).resolve().parents[3]


def run(study: str, settings: list[str], directory: str) -> list[tuple[Job, Results]]:
    """Each run's job and our own results. Of the part that is named, or else the main one."""
    settings = [*settings, "output.mesh=true", "checks=null", "plots=[]", "tables=null"]
    command = [str(ROOT / "build/cutbench"), "run", study, "--out", directory]
    subprocess.run(
        command + [f"--set={s}" for s in settings], check=True, stdout=subprocess.DEVNULL
    )
    runs = []
    for path in sorted(Path(directory).glob(f"{study}/runs/*/record.json")):
        record = json.loads(path.read_text())
        mesh = str(path.with_name("mesh.msh"))
        runs.append(
            (Job(study, mesh, record["settings"], "umfpack", 1, False, False), record["quantities"])
        )
    return runs
