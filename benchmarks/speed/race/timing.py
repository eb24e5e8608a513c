"""Running either side once."""

import json
import os
import subprocess
import sys
import tempfile
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from .works import Keys, Work

ROOT = Path(__file__).resolve().parents[3]
PROGRAM = ROOT / "build" / "cutbench"
CORES = len(os.sched_getaffinity(0))


@dataclass(frozen=True)
class Timing:
    seconds: float
    peak_memory_mb: float
    quantities: dict[str, Any]

    @classmethod
    def of(cls, record: dict[str, Any]) -> "Timing":
        return cls(record["seconds"], record["peak_memory_mb"], record["quantities"])


@dataclass(frozen=True)
class Options:
    """The peer's; see peer/job.py."""

    solver: str = "umfpack"
    threads: int = 1
    condense: bool = False
    machine_code: bool = False


def solve(name: str, keys: Keys, cores: int) -> tuple[dict[str, Any], str]:
    """The record of a file of cases/, and its mesh if it writes one."""
    case = ROOT / "benchmarks" / "speed" / "cases" / f"{name}.yaml"
    settings = [word for key, to in keys.items() for word in ("--set", f"{key}={to}")]
    with tempfile.TemporaryDirectory() as out:
        command = [str(PROGRAM), "run", str(case), "-j", str(cores), "--out", out]
        done = subprocess.run([*command, *settings], capture_output=True, text=True)
        if done.returncode:
            raise RuntimeError(done.stdout + done.stderr)
        (path,) = Path(out).glob("*/runs/*/record.json")
        mesh = path.with_name("mesh.msh")
        return json.loads(path.read_text()), mesh.read_text() if mesh.exists() else ""


class Run:
    """One discretisation. cutbench reads it first, and hands the peer its mesh and settings."""

    def __init__(self, work: Work, keys: Keys) -> None:
        self.work, self.keys = work, keys
        self.record: dict[str, Any] = {}
        self.mesh = ""

    def solve(self, cores: int = CORES) -> None:
        self.record, self.mesh = solve(self.work.case, self.keys, cores)

    def time_ours(self, cores: int = CORES) -> Timing:
        self.solve(cores)
        return Timing.of(self.record)

    def time_peer(self, options: Options) -> Timing:
        if not self.record:
            self.solve()
        threads = {"MKL_NUM_THREADS": str(options.threads), "OPENBLAS_NUM_THREADS": "1"}
        with tempfile.NamedTemporaryFile("w", suffix=".msh") as mesh:
            mesh.write(self.mesh)
            mesh.flush()
            job = {
                "case": self.work.case,
                "mesh_file": mesh.name,
                "settings": self.record["settings"],
            }
            done = subprocess.run(
                [sys.executable, "-B", "-m", "peer"],
                input=json.dumps(job | asdict(options)),
                capture_output=True,
                text=True,
                env=os.environ | threads,
            )
        if done.returncode:
            raise RuntimeError(f"the peer failed with {options}:\n{done.stderr}")
        return Timing(**json.loads(done.stdout.splitlines()[-1]))
