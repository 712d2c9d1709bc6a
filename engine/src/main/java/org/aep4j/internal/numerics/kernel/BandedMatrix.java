package org.aep4j.internal.numerics.kernel;

/**
 * A sparse matrix in which each row's entries are in consecutive columns. It is stored as <em>panels</em> of
 * {@link #PANEL} rows that are padded with zeros to the same columns, so that a product loads each value once for all
 * of them. What it multiplies must therefore be finite. Immutable.
 */
public final class BandedMatrix {
    static final int PANEL = 4;

    private final int rows;

    /** By panel. */
    final int[] firstColumns;

    /** Panel p has the entries from {@code offsets[p]} up to {@code offsets[p + 1]}, row after row. */
    final int[] offsets;

    final double[] entries;

    /**
     * Copies the rows.
     *
     * @param firstColumns by row
     * @param offsets row r has the entries from {@code offsets[r]} up to {@code offsets[r + 1]}
     */
    public BandedMatrix(int rows, int[] firstColumns, int[] offsets, double[] entries) {
        int panels = (rows + PANEL - 1) / PANEL;
        this.rows = rows;
        this.firstColumns = new int[panels];
        this.offsets = new int[panels + 1];
        for (int panel = 0; panel < panels; panel++) {
            int first = Integer.MAX_VALUE;
            int end = 0;
            for (int row = panel * PANEL; row < Math.min(rows, (panel + 1) * PANEL); row++) {
                if (offsets[row + 1] > offsets[row]) {
                    first = Math.min(first, firstColumns[row]);
                    end = Math.max(end, firstColumns[row] + offsets[row + 1] - offsets[row]);
                }
            }
            this.firstColumns[panel] = Math.min(first, end);
            this.offsets[panel + 1] = this.offsets[panel] + PANEL * (end - this.firstColumns[panel]);
        }
        this.entries = new double[this.offsets[panels]];
        for (int row = 0; row < rows; row++) {
            int panel = row / PANEL;
            if (offsets[row + 1] > offsets[row]) {
                int target = this.offsets[panel]
                        + row % PANEL * columns(panel)
                        + firstColumns[row]
                        - this.firstColumns[panel];
                System.arraycopy(entries, offsets[row], this.entries, target, offsets[row + 1] - offsets[row]);
            }
        }
    }

    public int rows() {
        return rows;
    }

    /** The entries that a product takes, with the padding. */
    public int size() {
        return entries.length;
    }

    public long bytes() {
        return 8L * entries.length + 8L * firstColumns.length;
    }

    int columns(int panel) {
        return (offsets[panel + 1] - offsets[panel]) / PANEL;
    }
}
