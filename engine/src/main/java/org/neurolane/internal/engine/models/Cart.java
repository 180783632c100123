package org.neurolane.internal.engine.models;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.neurolane.internal.engine.data.Each;
import org.neurolane.internal.engine.run.Seeds;
import org.neurolane.internal.kernels.Matrix;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.ImmutableOutputInfo;
import org.tribuo.MutableDataset;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.dtree.impl.ClassifierTrainingNode;
import org.tribuo.classification.dtree.impurity.GiniIndex;
import org.tribuo.common.tree.AbstractTrainingNode;
import org.tribuo.common.tree.LeafNode;
import org.tribuo.common.tree.Node;
import org.tribuo.common.tree.SplitNode;
import org.tribuo.dataset.DatasetView;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;

/**
 * Grows classification trees on one training set with Tribuo's CART: Gini impurity, and √p features for each split. It
 * drives the nodes itself, since Tribuo's trainers log, record provenance for each tree, and have no least leaf size.
 * For one thread.
 */
final class Cart {
    private final MutableDataset<Label> examples;
    private final ImmutableFeatureMap featureIds;
    private final ImmutableOutputInfo<Label> labelIds;
    private final int classes;
    private final int minLeaf;

    Cart(Matrix x, int[] labels, int classes, int minLeaf) {
        this.classes = classes;
        this.minLeaf = minLeaf;
        var factory = new LabelFactory();
        examples = new MutableDataset<>(new SimpleDataSourceProvenance("", factory), factory);
        // Tribuo numbers features in the order of their names, so all get as many digits.
        String[] names = new String[x.columns()];
        Arrays.setAll(names, feature -> Long.toString(10_000_000_000L + feature));
        for (int i = 0; i < labels.length; i++) {
            float[] row = x.row(i);
            double[] values = Each.doubles(names.length, feature -> row[feature]);
            examples.add(new ArrayExample<>(new Label(Integer.toString(labels[i])), names, values));
        }
        featureIds = examples.getFeatureIDMap();
        labelIds = examples.getOutputIDInfo();
    }

    /** A tree on the sample that holds each example {@code counts[example]} times. */
    Trees.Tree grow(int[] counts, SplittableRandom random) {
        int[] drawn = Each.where(counts.length, i -> counts[i] > 0);
        for (int example : drawn) {
            examples.getExample(example).setWeight((float) counts[example]);
        }
        var root = new ClassifierTrainingNode(
                new Gini(minLeaf),
                new DatasetView<>(examples, drawn, featureIds, labelIds, ""),
                new AbstractTrainingNode.LeafDeterminer(Integer.MAX_VALUE, 2f * minLeaf, 0));
        int[] features = Each.index(featureIds.size());
        Deque<AbstractTrainingNode<Label>> open = new ArrayDeque<>(List.of(root));
        while (!open.isEmpty()) {
            Seeds.shuffle(features, random);
            open.pop()
                    .buildTree(Arrays.copyOf(features, (int) Math.sqrt(features.length)), random, false)
                    .forEach(open::push);
        }
        return flatten(root.convertTree());
    }

    private Trees.Tree flatten(Node<Label> root) {
        List<Node<Label>> nodes = new ArrayList<>(List.of(root));
        for (int i = 0; i < nodes.size(); i++) {
            if (nodes.get(i) instanceof SplitNode<Label> split) {
                nodes.add(split.getLessThanOrEqual());
                nodes.add(split.getGreaterThan());
            }
        }
        int size = nodes.size();
        var tree = new Trees.Tree(new int[size], new float[size], new int[size], new float[size * classes]);
        for (int i = 0, next = 1; i < size; i++) {
            if (nodes.get(i) instanceof SplitNode<Label> split) {
                // Rounded down, or the middle between two neighbouring floats could become the larger.
                float threshold = (float) split.splitValue();
                tree.features()[i] = split.getFeatureID();
                tree.thresholds()[i] = threshold > split.splitValue() ? Math.nextDown(threshold) : threshold;
                tree.children()[i] = next;
                next += 2;
            } else {
                tree.features()[i] = -1;
                for (Label share :
                        ((LeafNode<Label>) nodes.get(i)).getDistribution().values()) {
                    tree.shares()[i * classes + Integer.parseInt(share.getLabel())] = (float) share.getScore();
                }
            }
        }
        return tree;
    }

    /** Rules out the splits that leave a side too small. */
    private static final class Gini extends GiniIndex {
        private final int minLeaf;

        Gini(int minLeaf) {
            this.minLeaf = minLeaf;
        }

        @Override
        public double impurityWeighted(float[] counts) {
            double total = 0;
            double squares = 0;
            for (double count : counts) {
                total += count;
                squares += count * count;
            }
            return total < minLeaf ? Double.POSITIVE_INFINITY : total - squares / total;
        }
    }
}
