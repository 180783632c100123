"""SciPy's and NumPy's times for the work of FilterBankBenchmark and IcaBenchmark, on all cores.

Usage: python3 bench/peers/frequency.py filter|ica [BANDS]

A band takes the same time as any other, so with fewer than 32 BANDS the time is scaled up to 32.
"""

import os
import statistics
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from scipy import signal

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
RANDOM = np.random.default_rng(0)


def median_seconds(work, runs):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def time_filters(bands):
    """Trials go to threads one by one, which keeps them in cache: faster than one call on the whole array."""
    for dtype in (np.float64, np.float32):
        trials = RANDOM.random((400, 64, 768)).astype(dtype)
        padded = np.pad(trials, ((0, 0), (0, 0), (1024, 1024)), mode="edge")
        filters = [
            signal.firwin(2049, [band + 1, band + 3], window="blackman", fs=256).astype(dtype)[None]
            for band in range(bands)
        ]

        def sweep():
            with ThreadPoolExecutor(CORES) as pool:
                for taps in filters:
                    list(pool.map(lambda trial: signal.fftconvolve(trial, taps, "valid", axes=1)[0, 0], padded))

        print(f"fftconvolve, {dtype.__name__}: {median_seconds(sweep, 3) * 32 / bands:.2f} s for 32 bands")


def decorrelate(w):
    values, vectors = np.linalg.eigh(w @ w.T)
    return (vectors / np.sqrt(values)) @ vectors.T @ w


def complex_step(w, z, z_conjugate):
    """The step as it is usually written."""
    y = w @ z
    g = 1 / (1 + y.real**2 + y.imag**2)
    return decorrelate(((g * y) @ z_conjugate.T).real / z.shape[1] - np.mean(g * g, axis=1)[:, None] * w)


def split_step(w, z, y, g):
    """The step as fast as we could make it: real single-precision products, and no temporary arrays."""
    samples = g.shape[1]
    np.matmul(w.astype(np.float32), z, out=y)
    parts = y.reshape(len(w), 2, samples)
    np.einsum("cps,cps->cs", parts, parts, out=g)
    g += 1
    np.reciprocal(g, out=g)
    parts *= g[:, None, :]
    return decorrelate((y @ z.T - np.einsum("cs,cs->c", g, g)[:, None] * w) / samples)


def time_ica():
    components, samples = 64, 50_000
    split = (RANDOM.standard_normal((components, 2 * samples)) * np.sqrt(0.5)).astype(np.float32)
    z = (split[:, :samples] + 1j * split[:, samples:]).astype(np.complex128)
    z_conjugate = z.conj()
    w = np.eye(components)
    y, g = np.empty_like(split), np.empty((components, samples), np.float32)
    print(f"NumPy, complex128: {1e3 * median_seconds(lambda: complex_step(w, z, z_conjugate), 11):.1f} ms")
    print(f"NumPy, split float32: {1e3 * median_seconds(lambda: split_step(w, split, y, g), 31):.1f} ms")


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["filter", *bands]:
            time_filters(int(bands[0]) if bands else 32)
        case ["ica"]:
            time_ica()
        case _:
            sys.exit(__doc__)
