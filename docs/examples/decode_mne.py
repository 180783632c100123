"""Decodes MNE-Python epochs with Neurolane, and returns NumPy arrays. `neurolane` must be on the PATH."""

import shutil
import subprocess
import tempfile
from pathlib import Path

import mne
import numpy as np


def decode(epochs, *flags):
    """Every array of the result, by its name: `times`, `score_auc`, `p_cluster_auc`..."""
    with tempfile.TemporaryDirectory() as folder:
        data, result = Path(folder, "data-epo.fif"), Path(folder, "result")
        epochs.save(data, verbose="error")
        launcher = shutil.which("neurolane") or "neurolane"
        subprocess.run([launcher, "decode", data, *map(str, flags), "--no-report", "--out", result], check=True)
        return {file.stem: np.load(file) for file in result.glob("*.npy")}


if __name__ == "__main__":
    # Noise, in which targets add 1 µV to four channels from 0.2 s on.
    codes = np.tile([1, 2], 50)
    volts = np.random.default_rng(0).normal(scale=1e-6, size=(100, 16, 50))
    volts[codes == 2, :4, 30:] += 1e-6
    events = np.column_stack([np.arange(100) * 100, np.zeros(100, int), codes])
    info = mne.create_info(16, 100, "eeg")
    epochs = mne.EpochsArray(volts, info, events, -0.1, {"standard": 1, "target": 2}, verbose="error")

    result = decode(epochs, "--model", "svm", "--permutations", 100)
    significant = result["times"][result["p_cluster_auc"] < 0.05]
    print(f"Peak AUC {result['score_auc'].max():.2f}, significant from {significant[0]:.2f} s")
