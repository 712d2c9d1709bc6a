package org.aep4j.internal.method.convolution.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.kernel.BandedMatrix;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the columns of an amount's {@link GridSegment}s, in rising order of position. A column is a difference of the
 * cdf, which is spread on the grid by the spline or by its slope.
 */
final class SegmentBuilder {
    /** The most columns of one amount. Chosen: if it depends on the latent variable, they take about 300 MB. */
    private static final long MOST_COLUMNS = 1 << 21;

    /** How many more an amount may have if it does not, since only its masses are then kept. */
    private static final int FIXED_FACTOR = 16;

    private final TileMath math;
    private final Grid grid;
    private final int width;
    private final int mostPoints;
    private final double negligible;
    private final @Nullable Dependence dependence;
    private final List<GridSegment> segments = new ArrayList<>();

    /** The folded cdf before the first column, and then at each. */
    private final double[] cdfs = new double[GridSegment.MOST_COLUMNS + 1];

    private final int[] from = new int[GridSegment.MOST_COLUMNS];
    private final long[] firstPoints = new long[GridSegment.MOST_COLUMNS];
    private final double[] weights;
    private int columns;
    private long allColumns;
    private long bytes;
    private boolean defective;

    SegmentBuilder(TileMath math, Discretisation wanted, @Nullable Dependence dependence) {
        this.math = math;
        this.grid = wanted.grid();
        this.mostPoints =
                (int) Math.min(GridSegment.MOST_POINTS, GridSegment.MOST_EXPONENT / 2 / wanted.steepestTilt());
        this.negligible = wanted.negligibleMass();
        this.width = grid.width();
        this.dependence = dependence;
        this.weights = new double[GridSegment.MOST_COLUMNS * width];
    }

    /** Adds the mass by which the cdf has risen since the last column, at a position in steps. */
    void addMass(double position, double cdf) {
        if (FoldedProbability.difference(cdfs[columns], cdf) != 0) {
            makeRoom(1, position);
            add(position, cdf, columns, false, 1);
        }
    }

    /** As {@link #addMass}, for a mass that is left out. */
    void dropMass(double position, double cdf) {
        makeRoom(1, position);
        add(position, cdf, columns, false, 0);
        defective = true;
    }

    /**
     * Adds a panel that begins at the last column. With D the rise of the cdf from there, the integral of a function φ
     * over it is φ·D at its end, less the integral of φ′·D. So every column has the size of the panel's own mass.
     *
     * @param nodeCdfs at the Gauss nodes, and then at the end
     */
    void addPanel(double start, double end, double[] nodeCdfs) {
        makeRoom(GaussPanels.NODES + 1, end);
        int before = columns;
        for (int i = 0; i < GaussPanels.NODES; i++) {
            double position = Math.min(start + (end - start) * GaussPanels.ABSCISSAS[i], end);
            add(position, nodeCdfs[i], before, true, (start - end) * GaussPanels.WEIGHTS[i]);
        }
        add(end, nodeCdfs[GaussPanels.NODES], before, false, 1);
    }

    private long firstPoint(double position) {
        return grid.exact() ? (long) Math.rint(position) : (long) Math.floor(position) - BSpline.POINTS_BELOW;
    }

    private void makeRoom(int more, double lastPosition) {
        if (columns > 0
                && (columns + more > GridSegment.MOST_COLUMNS
                        || firstPoint(lastPosition) + width - firstPoints[0] > mostPoints)) {
            flush();
        }
    }

    private void add(double position, double cdf, int before, boolean slope, double factor) {
        double signed = dependence == null ? factor : factor * dependence.sign();
        if (grid.exact()) {
            weights[columns] = signed;
        } else {
            BSpline.weights(position - Math.floor(position), slope, signed, weights, columns * width);
        }
        firstPoints[columns] = firstPoint(position);
        from[columns] = before;
        cdfs[++columns] = cdf;
    }

    private void flush() {
        Checkpoint.poll();
        int points = (int) (firstPoints[columns - 1] - firstPoints[0]) + width;
        segments.add(dependence == null ? fixed(points) : conditional(points, dependence));
        allColumns += columns;
        if (allColumns > (dependence == null ? FIXED_FACTOR : 1) * MOST_COLUMNS) {
            throw new TooLargeException();
        }
        cdfs[0] = cdfs[columns];
        columns = 0;
    }

    private GridSegment fixed(int points) {
        double[] masses = new double[points];
        for (int column = 0; column < columns; column++) {
            double difference = FoldedProbability.difference(cdfs[from[column]], cdfs[column + 1]);
            int first = (int) (firstPoints[column] - firstPoints[0]);
            for (int k = 0; k < width; k++) {
                masses[first + k] += difference * weights[column * width + k];
            }
        }
        bytes += 8L * points;
        return new GridSegment.Fixed(firstPoints[0], points, masses);
    }

    private GridSegment conditional(int points, Dependence on) {
        int[] firstColumns = new int[points];
        int[] offsets = new int[points + 1];
        double[] entries = new double[columns * width];
        for (int row = 0, first = 0, entry = 0; row < points; row++) {
            long point = firstPoints[0] + row;
            while (firstPoints[first] + width <= point) {
                first++;
            }
            firstColumns[row] = first;
            for (int column = first; column < columns && firstPoints[column] <= point; column++) {
                entries[entry++] = weights[column * width + (int) (point - firstPoints[column])];
            }
            offsets[row + 1] = entry;
        }
        double[] scores = Arrays.copyOf(cdfs, TileMath.padded(columns + 1));
        on.toScores(math, scores, columns + 1);
        BandedMatrix spread = new BandedMatrix(points, firstColumns, offsets, entries);
        bytes += spread.bytes() + 12L * columns;
        return new GridSegment.Conditional(
                firstPoints[0], on, scores, Arrays.copyOf(from, columns), spread, negligible);
    }

    /** Ends the amount, and gives it the displacements that {@link TransformSize} describes. */
    GridTransform build(double displacement, double rareDisplacement) {
        if (columns > 0) {
            flush();
        }
        TransformSize size =
                new TransformSize(bytes, dependence == null ? 0 : allColumns, 1, displacement, rareDisplacement);
        return new GridTransform(grid, List.copyOf(segments), defective, size);
    }
}
