package org.neurolane.internal.kernels.decoding;

import java.util.List;

/**
 * The models trained in one fold, and its test trials. Model m belongs to lane m mod lanes, and has as many rows as
 * the readout has outputs.
 *
 * @param trials the test trials' places in the strips
 * @param truths for each lane, the test trials' labels
 */
public record FoldModels(Fits fits, int[] trials, List<Truth> truths) {}
