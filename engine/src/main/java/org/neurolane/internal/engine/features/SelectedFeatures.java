package org.neurolane.internal.engine.features;

import static org.neurolane.internal.kernels.Matrix.PANEL;

record SelectedFeatures(Features all, int[] kept, FeatureUnits units) implements Features {
    @Override
    public int trials() {
        return all.trials();
    }

    @Override
    public int features() {
        return kept.length;
    }

    @Override
    public int times() {
        return all.times();
    }

    @Override
    public float[] strip(int index) {
        float[] whole = all.strip(index);
        float[] strip = new float[offset(trials())];
        for (int trial = 0; trial < trials(); trial++) {
            for (int i = 0; i < kept.length; i++) {
                System.arraycopy(whole, all.offset(trial) + kept[i] * PANEL, strip, offset(trial) + i * PANEL, PANEL);
            }
        }
        return strip;
    }
}
