package org.neurolane.internal.io.present.draw;

import java.util.Arrays;
import java.util.Optional;

/** Connected points, with gaps: the geometry of curves, bands and outlines. */
public final class Polyline {
    /** Takes the points in order. */
    interface Pen {
        void to(float x, float y, boolean startsPiece);
    }

    private float[] points = new float[16];
    private int length;
    private boolean closed;

    public static Polyline segment(double x1, double y1, double x2, double y2) {
        return new Polyline().to(x1, y1).to(x2, y2);
    }

    public static Polyline of(Box box) {
        return segment(box.x(), box.y(), box.right(), box.y())
                .to(box.right(), box.bottom())
                .to(box.x(), box.bottom())
                .close();
    }

    /** Adds a point. One that is not finite leaves a gap. */
    public Polyline to(double x, double y) {
        if (length == points.length) {
            points = Arrays.copyOf(points, 2 * length);
        }
        points[length++] = (float) x;
        points[length++] = (float) y;
        return this;
    }

    public Polyline gap() {
        return to(Double.NaN, Double.NaN);
    }

    /** Joins the last point to the start of its piece. */
    public Polyline close() {
        closed = true;
        return this;
    }

    boolean isClosed() {
        return closed;
    }

    void trace(Pen pen) {
        boolean lifted = true;
        for (int i = 0; i < length; i += 2) {
            boolean finite = Float.isFinite(points[i]) && Float.isFinite(points[i + 1]);
            if (finite) {
                pen.to(points[i], points[i + 1], lifted);
            }
            lifted = !finite;
        }
    }

    /** Empty if there is no point to draw. */
    Optional<Box> bounds() {
        float[] limits = {Float.MAX_VALUE, Float.MAX_VALUE, -Float.MAX_VALUE, -Float.MAX_VALUE};
        trace((x, y, _) -> {
            limits[0] = Math.min(limits[0], x);
            limits[1] = Math.min(limits[1], y);
            limits[2] = Math.max(limits[2], x);
            limits[3] = Math.max(limits[3], y);
        });
        return limits[0] > limits[2]
                ? Optional.empty()
                : Optional.of(Box.between(limits[0], limits[1], limits[2], limits[3]));
    }
}
