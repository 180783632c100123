package org.neurolane.internal.io.present.scalp;

import org.neurolane.internal.io.present.draw.Box;
import org.neurolane.internal.io.present.draw.Polyline;

/** Lines of equal value on a grid, by marching squares. */
final class Contours {
    private static final int[] CORNER_COLUMN = {0, 1, 1, 0};
    private static final int[] CORNER_ROW = {0, 0, 1, 1};

    private Contours() {}

    /** Adds the contour at one level of a square grid that fills {@code box} from the bottom left. */
    static void trace(float[] grid, int side, float level, Box box, Polyline into) {
        for (int row = 0; row < side - 1; row++) {
            for (int column = 0; column < side - 1; column++) {
                int at = row * side + column;
                boolean above = grid[at] > level;
                if (above != (grid[at + 1] > level)
                        || above != (grid[at + side] > level)
                        || above != (grid[at + side + 1] > level)) {
                    cross(grid, side, level, box, into, row, column);
                }
            }
        }
    }

    private static void cross(float[] grid, int side, float level, Box box, Polyline into, int row, int column) {
        int crossings = 0;
        for (int corner = 0; corner < 4; corner++) {
            int next = (corner + 1) % 4;
            float from = grid[(row + CORNER_ROW[corner]) * side + column + CORNER_COLUMN[corner]];
            float to = grid[(row + CORNER_ROW[next]) * side + column + CORNER_COLUMN[next]];
            if ((from > level) != (to > level)) {
                double along = (level - from) / (to - from);
                double x = column + 0.5 + CORNER_COLUMN[corner] + along * (CORNER_COLUMN[next] - CORNER_COLUMN[corner]);
                double y = row + 0.5 + CORNER_ROW[corner] + along * (CORNER_ROW[next] - CORNER_ROW[corner]);
                into.to(box.x() + box.width() * x / side, box.bottom() - box.height() * y / side);
                if (++crossings % 2 == 0) {
                    into.gap();
                }
            }
        }
    }
}
