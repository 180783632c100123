#!/usr/bin/env python3
"""Whole runs through the launcher, by processor time and peak resident memory. Needs NumPy.

    bench/large_runs.py scaling   ten times the trials, the times and the permutations
    bench/large_runs.py memory    generalization of 2,000 x 306 x 500 with --memory 1g
    bench/large_runs.py shards    eight shards and their merge beside one run; a number sets the permutations
"""
import filecmp
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np

LAUNCHER = Path(__file__).resolve().parent.parent / "neurolane"


class Usage(NamedTuple):
    wall: float
    processor: float
    resident_mb: float

    def __str__(self) -> str:
        return f"{self.processor:7.1f} s processor, {self.wall:6.1f} s wall, {self.resident_mb:5.0f} MB resident"


def neurolane(*args: object) -> Usage:
    start = time.perf_counter()
    process = subprocess.Popen([LAUNCHER, *map(str, args)], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    messages = process.stderr.read().decode()
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(messages)
    resident = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Usage(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, resident)


def write_data(path: str, trials: int, channels: int, times: int) -> None:
    random = np.random.default_rng(0)
    x = random.standard_normal((trials, channels, times), np.float32)
    y = np.arange(trials) % 2
    x[y == 1, :, times // 2 :] += random.standard_normal((channels, 1), np.float32) / np.sqrt(channels)
    np.savez(path, X=x, y=y, sfreq=250.0)


def data(folder: Path, *shape: int) -> Path:
    """Made by another process, since a child's peak memory starts from its parent's."""
    path = folder / f"{'x'.join(map(str, shape))}.npz"
    if not path.exists():
        subprocess.run([sys.executable, __file__, "write", path, *map(str, shape)], check=True)
    return path


def decode(source: Path, out: Path, permutations: int, *flags: object) -> Usage:
    return neurolane("decode", source, "--permutations", permutations, "--metric", "auc", "--no-report", "--force",
                     "--out", out, *flags)


def scaling(folder: Path) -> None:
    for name, shape, permutations, flags in [
        ("time course", (200, 64, 100), 1000, []),
        ("10 x trials", (2000, 64, 100), 1000, []),
        ("10 x times", (200, 64, 1000), 1000, []),
        ("10 x permutations", (200, 64, 100), 10_000, []),
        ("generalization", (100, 32, 100), 1000, ["--generalize"]),
        ("10 x permutations", (100, 32, 100), 10_000, ["--generalize"]),
    ]:
        usage = decode(data(folder, *shape), folder / "out", permutations, *flags)
        print(f"{name:18} {str(shape):16} {permutations:6} permutations {usage}", flush=True)


def memory(folder: Path) -> None:
    print(decode(data(folder, 2000, 306, 500), folder / "out", 100, "--generalize", "--memory", "1g"))


def shards(folder: Path, permutations: int = 3000) -> None:
    source, flags = data(folder, 400, 306, 200), (permutations, "--generalize")
    single = decode(source, folder / "single", *flags)
    print("one run ", single, flush=True)
    parts = [folder / f"part{i}" for i in range(1, 9)]
    total = sum(decode(source, part, *flags, "--shard", f"{i}/8").processor for i, part in enumerate(parts, 1))
    merge = neurolane("merge", *parts, "--no-report", "--out", folder / "merged")
    same = all(filecmp.cmp(file, folder / "merged" / file.name, False) for file in (folder / "single").glob("*.npy"))
    print(f"shards {total:.1f} s and merge {merge.processor:.1f} s processor: "
          f"{(total + merge.processor) / single.processor:.2f} x one run, with {'the same' if same else 'OTHER'} bits")


if __name__ == "__main__":
    benchmarks = {run.__name__: run for run in (scaling, memory, shards)}
    match sys.argv[1:]:
        case ["write", path, *shape]:
            write_data(path, *map(int, shape))
        case [name, *numbers] if name in benchmarks:
            neurolane("--version")  # Builds, if need be.
            with tempfile.TemporaryDirectory() as temporary:
                benchmarks[name](Path(temporary), *map(int, numbers))
        case _:
            sys.exit(__doc__)
