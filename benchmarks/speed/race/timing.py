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


@dataclass(frozen=True)
class Options:
    """The peer's; see peer/job.py."""

    solver: str = "umfpack"
    threads: int = 1
    condense: bool = False
    machine_code: bool = False


class Run:
    """One discretisation. cutbench reads it first, and hands the peer its mesh and settings."""

    def __init__(self, work: Work, keys: Keys) -> None:
        self.work, self.keys = work, keys
        self.record: dict[str, Any] = {}
        self.mesh = ""

    def solve(self, cores: int = CORES) -> None:
        case = ROOT / "benchmarks" / "speed" / "cases" / f"{self.work.case}.yaml"
        settings = [word for key, to in self.keys.items() for word in ("--set", f"{key}={to}")]
        with tempfile.TemporaryDirectory() as out:
            command = [str(PROGRAM), "run", str(case), "-j", str(cores), "--out", out]
            done = subprocess.run([*command, *settings], capture_output=True, text=True)
            if done.returncode:
                raise RuntimeError(done.stdout + done.stderr)
            (path,) = Path(out).glob("*/runs/*/record.json")
            self.record = json.loads(path.read_text())
            self.mesh = path.with_name("mesh.msh").read_text()

    def time_ours(self, cores: int = CORES) -> Timing:
        self.solve(cores)
        return Timing(*(self.record[key] for key in ("seconds", "peak_memory_mb", "quantities")))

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
