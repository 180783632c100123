package org.neurolane.internal.kernels.opencl.decoding;

import org.jspecify.annotations.Nullable;
import org.neurolane.internal.kernels.opencl.runtime.Buffer;
import org.neurolane.internal.kernels.opencl.runtime.Product;
import org.neurolane.internal.kernels.opencl.runtime.Session;
import org.neurolane.internal.kernels.opencl.runtime.Stack;

/**
 * Training sets along their principal axes, where their Gram matrix is diagonal. With more features than examples, the
 * axes are found among the examples.
 *
 * @param scores [set][component][example]
 * @param values [set][component]: the diagonal
 * @param axes [set][component][feature]; null if the components are the features
 */
record Components(Stack scores, Buffer values, @Nullable Stack axes) {

    /** @param z [set][feature][example] */
    static Components of(Session session, Stack z) {
        boolean amongExamples = z.rows() > z.columns();
        Stack vectors =
                eigenvectors(session, Product.of(session, amongExamples ? Product.Form.AT_B : Product.Form.A_BT, z, z));
        Stack products = Product.of(session, amongExamples ? Product.Form.A_BT : Product.Form.AB, vectors, z);
        Buffer values = values(session, products, amongExamples, vectors);
        return amongExamples ? new Components(vectors, values, products) : new Components(products, values, vectors);
    }

    /** The features as they are, for a model that ignores their covariances. */
    static Components unrotated(Session session, Stack z) {
        return new Components(z, values(session, z, false, z), null);
    }

    private static Stack eigenvectors(Session session, Stack gram) {
        int order = gram.rows();
        Stack vectors = session.allocate(gram.count(), order, order);
        Stack bands = session.allocate(gram.count(), 5, order);
        // Either kind of step passes over the matrix about twice.
        long perStep = 2L * Session.PER_ACCESS * order * order / 4;
        int steps = session.stepsAtOnce(gram.count(), perStep, order);
        for (int from = 0; from < order; from += steps) {
            session.launch(
                    "tridiagonalise",
                    gram.count(),
                    steps * perStep,
                    gram,
                    vectors,
                    bands,
                    order,
                    from,
                    Math.min(order, from + steps));
        }
        for (int from = 0; from < order; from += steps) {
            session.launch(
                    "diagonalise",
                    gram.count(),
                    steps * perStep,
                    vectors,
                    bands,
                    order,
                    from,
                    Math.min(order, from + steps));
        }
        session.count(9L * gram.count() * order * order * order);
        return vectors;
    }

    private static Buffer values(Session session, Stack products, boolean amongExamples, Stack vectors) {
        Buffer values = session.allocate(products.height());
        session.launchItems(
                "eigenvalues",
                products.height(),
                3L * products.columns(),
                products,
                products.columns(),
                amongExamples,
                vectors,
                vectors.rows(),
                values);
        return values;
    }

    int order() {
        return scores.rows();
    }

    /** From [set][component][model] to [set][feature][model]. */
    Stack toFeatures(Session session, Stack coefficients) {
        return axes == null ? coefficients : Product.of(session, Product.Form.AT_B, axes, coefficients);
    }
}
