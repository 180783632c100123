"""Times `neurolane group` beside MNE-Python (cluster) or a NumPy loop over draws (stelzer), on 20 subjects of 200 x 200.

Neurolane's time is the whole process, with start-up and files. The peer's is its computation alone.
"""

import argparse
import json
import os
import subprocess
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np
from scipy import ndimage, stats

NEUROLANE = Path(__file__).resolve().parents[2] / "neurolane"
SUBJECTS, SIZE, PERMUTATIONS, FLIPS, DRAWS = 20, 200, 100, 5000, 100_000
CORES = len(os.sched_getaffinity(0))


def noise(random, count):
    maps = ndimage.gaussian_filter(random.standard_normal((count, SIZE, SIZE), np.float32), (0, 2, 2))
    return 0.5 + 0.03 * maps / maps.std()


def observed(random):
    maps = noise(random, SUBJECTS)
    maps[:, 60:100, 60:100] += 0.02
    return maps


def neurolane(folder, *arguments):
    """Seconds, and peak resident megabytes."""
    start = time.perf_counter()
    command = [NEUROLANE, "group", *map(str, arguments), "--no-report", "--force", "--out", "out"]
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, f"{command} failed"
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def cluster(folder, share):
    import mne

    maps = observed(np.random.default_rng(0))
    np.save(folder / "maps.npy", maps)
    ours = neurolane(folder, "maps.npy", "--chance", 0.5, "--draws", FLIPS)
    start = time.perf_counter()
    mne.stats.permutation_cluster_1samp_test(
        maps.astype(float) - 0.5, stats.t.isf(0.05, SUBJECTS - 1), int(FLIPS * share), tail=1, n_jobs=CORES, verbose="error"
    )
    return ours, {f"MNE, {CORES} jobs": (time.perf_counter() - start) / share}


def write_study(folder):
    random = np.random.default_rng(0)
    for subject, scores in enumerate(observed(random)):
        result = folder / "study" / f"sub-{subject:02}"
        result.mkdir(parents=True)
        np.save(result / "times.npy", np.arange(SIZE) / 200)
        np.save(result / "score_auc.npy", scores)
        np.save(result / "null_auc.npy", noise(random, PERMUTATIONS))
        facts = {"format": 1, "analysis": "decode", "axes": ["time", "test-time"], "metrics": ["auc"], "chance": {"auc": 0.5}}
        (result / "result.json").write_text(json.dumps(facts))


def numpy_loop(folder, draws):
    """Seconds for both passes over some draws. The thresholds come from moments, which is cheaper than percentiles."""
    nulls = [np.load(file) for file in sorted(folder.glob("study/*/null_auc.npy"))]
    picks = np.random.default_rng(0).integers(PERMUTATIONS, size=(draws, SUBJECTS))

    def group_maps():
        for draw in picks:
            total = nulls[0][draw[0]].copy()
            for maps, pick in zip(nulls[1:], draw[1:]):
                total += maps[pick]
            yield total / SUBJECTS - 0.5

    start = time.perf_counter()
    sums, squares = np.zeros((2, SIZE, SIZE), np.float32)
    for mean in group_maps():
        sums += mean
        squares += mean * mean
    threshold = sums / draws + stats.norm.isf(0.001) * np.sqrt(squares / draws - (sums / draws) ** 2)
    sizes = []
    for mean in group_maps():
        above = mean > threshold
        sizes.append(np.bincount(ndimage.label(above)[0][above])[1:])
    return time.perf_counter() - start


def stelzer(folder, share):
    if not (folder / "study").exists():
        write_study(folder)
    ours = neurolane(folder, "study", "--test", "stelzer", "--draws", DRAWS)
    with ProcessPoolExecutor(CORES, get_context("fork")) as pool:
        seconds = max(pool.map(numpy_loop, [folder] * CORES, [int(DRAWS * share / CORES)] * CORES))
    alone = numpy_loop(folder, int(DRAWS * share))
    return ours, {"NumPy loop": alone / share, f"NumPy loop, {CORES} processes": seconds / share}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("test", choices=["cluster", "stelzer"])
    parser.add_argument("--share", type=float, default=1, help="run this share of the peer's draws, and scale its time")
    parser.add_argument("--folder", type=Path, help="keep the simulated study here")
    options = parser.parse_args()
    subprocess.run([NEUROLANE, "--version"], check=True)
    with tempfile.TemporaryDirectory() as temporary:
        race = cluster if options.test == "cluster" else stelzer
        (seconds, megabytes), peers = race(options.folder or Path(temporary), options.share)
    print(f"{CORES} cores. Neurolane {seconds:.2f} s, {megabytes:.0f} MB")
    for name, peer in peers.items():
        print(f"{name}: {peer:.1f} s, {peer / seconds:.1f} times as long")


if __name__ == "__main__":
    main()
