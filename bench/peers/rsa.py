"""Dissimilarities of 72 classes: `neurolane rsa` beside scikit-learn and rsatoolbox, on the same cores and folds.

    python3 bench/peers/rsa.py lda svm crossnobis [--times 40] [--pairs 16]

Neurolane's time is that of the whole process. scikit-learn's is scaled up from a sample of pairs, without its start-up.
"""

import argparse
import importlib.metadata
import itertools
import multiprocessing
import os
import shlex
import subprocess
import tempfile
import time
from pathlib import Path

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import sklearn
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC

CLASSES, TRIALS, CHANNELS, FOLDS = 72, 72, 124, 10
MODELS = {
    "lda": lambda: LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto"),
    "svm": lambda: SVC(kernel="linear", C=1),
}


def simulate(times):
    """Noise with a steep spatial spectrum, as EEG has, and class patterns that rise and fall."""
    random = np.random.default_rng(0)
    labels = random.permutation(np.repeat(np.arange(CLASSES), TRIALS))
    mixing = np.linalg.qr(random.normal(size=(CHANNELS, CHANNELS)))[0] * np.arange(1, CHANNELS + 1) ** -0.75
    course = np.exp(-np.linspace(-2, 2, times + 2)[1:-1] ** 2)
    sources = random.standard_normal((len(labels), CHANNELS, times), dtype=np.float32)
    sources += (0.2 * random.normal(size=(CLASSES, CHANNELS, 1)) * course).astype(np.float32)[labels]
    return mixing.astype(np.float32) @ sources, labels


def decode_pair(task):
    """Each time's balanced accuracy."""
    model, x, y, folds = task
    scores = np.zeros(x.shape[2])
    with sklearn.config_context(assume_finite=True):
        for moment, fold in itertools.product(range(x.shape[2]), range(FOLDS)):
            train, test = folds != fold, folds == fold
            scaler = StandardScaler().fit(x[train, :, moment])
            fitted = MODELS[model]().fit(scaler.transform(x[train, :, moment]), y[train])
            right = fitted.predict(scaler.transform(x[test, :, moment])) == y[test]
            scores[moment] += (right[y[test]].mean() + right[~y[test]].mean()) / 2 / FOLDS
    return scores


def crossnobis(task):
    """rsatoolbox's seconds and distances at one time."""
    from rsatoolbox import data, rdm

    x, y, folds = task
    start = time.perf_counter()
    trials = data.Dataset(x, obs_descriptors={"class": y, "fold": folds})
    noise = data.noise.prec_from_unbalanced(trials, "class", method="shrinkage_diag")
    found = rdm.calc_rdm(trials, "crossnobis", "class", noise=noise, cv_descriptor="fold")
    return time.perf_counter() - start, found.dissimilarities[0]


def race_rsatoolbox(x, y, folds, rdm, options):
    """Its seconds, and how its distances correlate with ours: it estimates the noise at each time, from all trials."""
    sample = range(0, x.shape[2], max(1, x.shape[2] // 8))
    with multiprocessing.Pool(options.cores) as pool:
        seconds, theirs = zip(*pool.map(crossnobis, [(x[:, :, t].astype(float), y, folds) for t in sample]))
    ours = [rdm[t][np.triu_indices(CLASSES, 1)] for t in sample]
    return np.median(seconds) * x.shape[2] / options.cores, np.corrcoef(np.ravel(ours), np.ravel(theirs))[0, 1]


def race(model, x, y, folder, options):
    out = folder / model
    flags = ["--model" if model in MODELS else "--distance", model, "--folds", str(FOLDS), "--threads", str(options.cores), "--memory", "1g"]
    flags += ["--no-report", "--out", str(out)]
    start = time.perf_counter()
    command = ["/usr/bin/time", "-f", "%M", "-o", str(folder / "peak"), *shlex.split(options.neurolane)]
    subprocess.run([*command, "rsa", str(folder / "data.npz"), *flags], check=True, stdout=subprocess.DEVNULL)
    ours = time.perf_counter() - start

    folds, rdm = np.load(out / "folds.npy")[0], np.load(out / "rdm.npy")
    if model not in MODELS:
        theirs, agreement = race_rsatoolbox(x, y, folds, rdm, options)
        print(
            f"{model}: Neurolane {ours:.1f} s, rsatoolbox {importlib.metadata.version('rsatoolbox')} {theirs:.1f} s: "
            f"{theirs / ours:.1f}x. The distances correlate at {agreement:.4f}"
        )
        return
    pairs = list(itertools.combinations(range(CLASSES), 2))
    sample = [pairs[i] for i in np.random.default_rng(1).choice(len(pairs), options.pairs, replace=False)]
    members = [np.isin(y, pair) for pair in sample]
    tasks = [(model, x[kept].astype(float), y[kept] == pair[1], folds[kept]) for pair, kept in zip(sample, members)]
    with multiprocessing.Pool(options.cores) as pool:
        pool.map(abs, range(options.cores))
        start = time.perf_counter()
        scores = np.array(pool.map(decode_pair, tasks, chunksize=1))
        theirs = (time.perf_counter() - start) * len(pairs) / len(sample)
    found = np.array([rdm[:, a, b] + 0.5 for a, b in sample])
    print(
        f"{model}: Neurolane {ours:.1f} s in {int((folder / 'peak').read_text()) / 1024:.0f} MB, "
        f"scikit-learn {sklearn.__version__} {theirs:.0f} s: {theirs / ours:.1f}x. "
        f"Mean accuracy {found.mean():.4f} and {scores.mean():.4f}; mean difference {abs(found - scores).mean():.5f}"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="+", choices=[*MODELS, "crossnobis"])
    parser.add_argument("--times", type=int, default=40)
    parser.add_argument("--pairs", type=int, default=16, help="the sample that scikit-learn decodes")
    parser.add_argument("--cores", type=int, default=os.cpu_count())
    parser.add_argument("--neurolane", default=shlex.quote(str(Path(__file__).resolve().parents[2] / "neurolane")))
    options = parser.parse_args()
    x, y = simulate(options.times)
    with tempfile.TemporaryDirectory() as name:
        np.savez(Path(name) / "data.npz", X=x, y=y, sfreq=62.5)
        for model in options.models:
            race(model, x, y, Path(name), options)


if __name__ == "__main__":
    main()
