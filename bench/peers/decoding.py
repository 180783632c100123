"""The Python peers of `bench/run decoding`, which calls this with a data file and Neurolane's result for it.

The style `mne` is MNE-Python's estimators around a scikit-learn pipeline, as its tutorials write them. The style `tuned`
is the fastest that we could make scikit-learn: scaling and the kernel matrix serve every labelling, input checks are
off, and NumPy scores all test times at once.

Each line of output is one training time: its index, a permutation, the seconds for the true labels and for that
permutation, and the scores of both at each test time.
"""

import argparse
import multiprocessing
import os
import time
from pathlib import Path

# One problem on each core is faster than all cores on one problem.
os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = os.environ["MKL_NUM_THREADS"] = "1"

import numpy as np
import sklearn
from scipy import linalg
from sklearn import metrics
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC, SVR


def correlation(truth, predicted):
    return np.corrcoef(truth, predicted)[0, 1]


def model(kernel):
    if options.workload == "lda":
        # This shrinks each class's covariance apart, so its scores differ a little from Neurolane's.
        return LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto")
    if options.workload == "logistic":
        # MNE-Python's tutorials choose LIBLINEAR, which penalises the intercept.
        return LogisticRegression(solver="liblinear" if options.style == "mne" else "newton-cholesky")
    if options.workload == "svr":
        return SVR(kernel=kernel, C=0.1)
    # Tied votes go to the largest summed margin, as in Neurolane.
    return SVC(kernel=kernel, gamma="auto", break_ties=True)


def span():
    """The times that one call fits. MNE-Python's costs for each call would otherwise count at every time."""
    return 8 if options.style == "mne" and options.workload in ("lda", "logistic") else 1


def mne_fitter(moment, train, test):
    from mne.decoding import GeneralizingEstimator, SlidingEstimator

    pipeline = make_pipeline(StandardScaler(), model("rbf" if options.workload == "rbf" else "linear"))
    scoring = {"svr": metrics.make_scorer(correlation), "three-class": "accuracy"}.get(options.workload, "roc_auc")
    generalizes = options.workload == "lda"
    estimator = (GeneralizingEstimator if generalizes else SlidingEstimator)(pipeline, scoring=scoring, verbose="error")
    x = X[:, :, (moment + np.arange(span())) % X.shape[2]].astype(float)
    x_train, x_test = x[train], (X if generalizes else x)[test]
    return lambda y: estimator.fit(x_train, y[train]).score(x_test, y[test])[0]


def auc(truth, decisions):
    """For each column of the decision values. One sort serves all columns; ties, which noise does not give, are ignored."""
    positive = truth.sum()
    ranks = truth[np.argsort(decisions.T)] @ np.arange(len(truth))
    return (ranks - positive * (positive - 1) / 2) / (positive * (len(truth) - positive))


def lda_weights(x, y):
    """Ledoit-Wolf LDA from one product and a Cholesky solve, which is several times as fast as scikit-learn's class."""
    means = np.array([x[y == 0].mean(axis=0), x[y == 1].mean(axis=0)])
    residuals = x - means[y.astype(int)]
    covariance = residuals.T @ residuals / len(x)
    level, squares = covariance.diagonal().mean(), np.vdot(covariance, covariance)
    fourth_moment = np.mean(np.einsum("tc,tc->t", residuals, residuals) ** 2)
    shrinkage = min(1, (fourth_moment - squares) / len(x) / (squares - len(covariance) * level**2))
    covariance *= 1 - shrinkage
    covariance.flat[:: len(covariance) + 1] += shrinkage * level
    return linalg.cho_solve(linalg.cho_factor(covariance, check_finite=False), means[1] - means[0], check_finite=False)


def tuned_fitter(moment, train, test):
    x = X[:, :, moment]
    deviations = x[train].std(axis=0)
    x = (x - x[train].mean(axis=0)) / deviations
    if options.workload == "lda":
        x_train, trials = x[train], [X[trial] for trial in np.flatnonzero(test)]

        def generalize(y):
            weights = lda_weights(x_train, y[train]) / deviations
            return auc(y[test], np.array([weights @ trial for trial in trials]))

        return generalize
    if options.workload == "logistic":
        return lambda y: auc(y[test], model(None).fit(x[train], y[train]).decision_function(x[test]))
    x = x.astype(float)
    kernel = metrics.pairwise_kernels(x, x[train], "rbf" if options.workload == "rbf" else "linear")
    k_train, k_test = kernel[train], kernel[test]

    def fit(y):
        fitted = model("precomputed").fit(k_train, y[train])
        if options.workload == "svr":
            return correlation(y[test], fitted.predict(k_test))
        if options.workload == "three-class":
            return np.mean(fitted.predict(k_test) == y[test])
        return auc(y[test], fitted.decision_function(k_test))

    return fit


def sample(index):
    moment, permutation = options.times[index], index % len(SHUFFLES)
    fitter = mne_fitter if options.style == "mne" else tuned_fitter
    seconds, scores = [0.0, 0.0], [[], []]
    start = time.perf_counter()
    for fold in np.unique(FOLDS):
        fit = fitter(moment, FOLDS != fold, FOLDS == fold)
        for labelling, y in enumerate([Y, Y[SHUFFLES[permutation]]]):
            scores[labelling].append(fit(y))
            seconds[labelling] += (time.perf_counter() - start) / span()
            start = time.perf_counter()
    return [moment, permutation, *seconds, *np.mean(scores, axis=1).ravel()]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("style", choices=["mne", "tuned"])
    parser.add_argument("workload", choices=["svm", "lda", "logistic", "svr", "rbf", "three-class"])
    for name, kind in dict(data=Path, result=Path, budget=float, cores=int, round=int, fewest=int).items():
        parser.add_argument(name, type=kind)
    parser.add_argument("times", type=int, nargs="+")
    options = parser.parse_args()

    X, Y = (np.load(options.data)[name] for name in "Xy")
    FOLDS, SHUFFLES = np.load(options.result / "folds.npy")[0], np.load(options.result / "shuffles.npy")
    sklearn.set_config(assume_finite=True)
    # A first fit, outside the timing, does the lazy imports.
    (mne_fitter if options.style == "mne" else tuned_fitter)(-1, FOLDS != 0, FOLDS == 0)(Y)
    with multiprocessing.get_context("fork").Pool(options.cores) as pool:
        deadline = time.perf_counter() + options.budget
        for first in range(0, len(options.times), options.round):
            if first >= options.fewest and time.perf_counter() > deadline:
                break
            for fields in pool.map(sample, range(first, min(len(options.times), first + options.round)), chunksize=1):
                print(*fields)
