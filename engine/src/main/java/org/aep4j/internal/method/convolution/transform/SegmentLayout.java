package org.aep4j.internal.method.convolution.transform;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import org.aep4j.internal.numerics.kernel.BandedMatrix;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.jspecify.annotations.Nullable;

/**
 * Where the columns of one {@link GridSegment} lie, in steps from its first point. A column is a difference of the cdf,
 * which is spread on the grid by the spline or by its slope. Equal layouts have the same matrix, so the amounts of a
 * sum share most of theirs.
 */
final class SegmentLayout {
    /** Each element has three numbers: its start, its end, and its factor. A single mass has no width. */
    private static final int FIELDS = 3;

    private final boolean exact;
    private final DoubleArrayList elements = new DoubleArrayList();
    private int columns;

    /** Takes the weights of one column. */
    private interface ColumnVisitor {
        /** @param from the column is the difference between the cdf's values with this index and {@code column + 1} */
        void visit(int column, int from, int firstPoint, double[] weights);
    }

    SegmentLayout(Grid grid) {
        this.exact = grid.exact();
    }

    void addMass(double position, double factor) {
        add(position, position, factor);
        columns++;
    }

    /**
     * Adds a panel that begins at the last column. With D the rise of the cdf from there, the integral of a function φ
     * over it is φ·D at its end, less the integral of φ′·D. So every column has the size of the panel's own mass.
     */
    void addPanel(double start, double end, double factor) {
        add(start, end, factor);
        columns += GaussPanels.NODES + 1;
    }

    private void add(double start, double end, double factor) {
        elements.add(start);
        elements.add(end);
        elements.add(factor);
    }

    int columns() {
        return columns;
    }

    private int width() {
        return exact ? 1 : BSpline.ORDER;
    }

    int points() {
        return (int) elements.getDouble(elements.size() - 2) + width();
    }

    private void visitColumns(ColumnVisitor visitor) {
        double[] weights = new double[width()];
        for (int element = 0, column = 0; element < elements.size(); element += FIELDS) {
            double start = elements.getDouble(element);
            double end = elements.getDouble(element + 1);
            double factor = elements.getDouble(element + 2);
            int from = column;
            for (int i = 0; i < GaussPanels.NODES && start < end; i++) {
                double position = Math.min(start + (end - start) * GaussPanels.ABSCISSAS[i], end);
                BSpline.weights(
                        position - (int) position, true, factor * (start - end) * GaussPanels.WEIGHTS[i], weights);
                visitor.visit(column++, from, (int) position, weights);
            }
            if (exact) {
                weights[0] = factor;
            } else {
                BSpline.weights(end - (int) end, false, factor, weights);
            }
            visitor.visit(column++, from, (int) end, weights);
        }
    }

    /** The masses on the points, given the folded cdf before the first column and then at each. */
    double[] masses(double[] cdfs) {
        double[] masses = new double[points()];
        visitColumns((column, from, firstPoint, weights) -> {
            double difference = FoldedProbability.difference(cdfs[from], cdfs[column + 1]);
            for (int k = 0; k < weights.length; k++) {
                masses[firstPoint + k] += difference * weights[k];
            }
        });
        return masses;
    }

    /** The same as a linear map. */
    SpreadMatrix matrix() {
        int width = width();
        int points = points();
        int[] differences = new int[columns];
        int[] firstPoints = new int[columns];
        double[] byColumn = new double[columns * width];
        int[] firstColumns = new int[points];
        int[] offsets = new int[points + 1];
        visitColumns((column, from, firstPoint, weights) -> {
            differences[column] = from;
            firstPoints[column] = firstPoint;
            System.arraycopy(weights, 0, byColumn, column * width, width);
        });
        double[] entries = new double[byColumn.length];
        for (int point = 0, first = 0; point < points; point++) {
            while (firstPoints[first] + width <= point) {
                first++;
            }
            firstColumns[point] = first;
            offsets[point + 1] = gatherRow(point, first, firstPoints, byColumn, entries, offsets[point]);
        }
        return new SpreadMatrix(differences, new BandedMatrix(points, firstColumns, offsets, entries));
    }

    /** Copies one point's weights to the entries from an index, and returns the index after them. */
    private int gatherRow(
            int point, int firstColumn, int[] firstPoints, double[] byColumn, double[] entries, int entry) {
        int next = entry;
        for (int column = firstColumn; column < columns && firstPoints[column] <= point; column++) {
            entries[next++] = byColumn[column * width() + point - firstPoints[column]];
        }
        return next;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SegmentLayout layout && exact == layout.exact && elements.equals(layout.elements);
    }

    @Override
    public int hashCode() {
        return elements.hashCode();
    }
}
