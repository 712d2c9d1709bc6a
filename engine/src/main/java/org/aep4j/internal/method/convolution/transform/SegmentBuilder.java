package org.aep4j.internal.method.convolution.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/** Cuts an amount's masses and panels, which come in rising order, into {@link GridSegment}s. */
final class SegmentBuilder {
    /** The most columns of one amount. Chosen: if it depends on the latent variable, they take about 300 MB. */
    private static final long MOST_COLUMNS = 1 << 21;

    /** How many more an amount may have if it does not, since only its masses are then kept. */
    private static final int FIXED_FACTOR = 16;

    private final TileMath math;
    private final Discretisation wanted;
    private final SpreadMatrices matrices;
    private final Grid grid;
    private final int mostPoints;
    private final @Nullable Dependence dependence;
    private final double sign;
    private final List<GridSegment> segments = new ArrayList<>();

    /** The folded cdf before the segment's first column, and then at each. */
    private final double[] cdfs = new double[GridSegment.MOST_COLUMNS + 1];

    private SegmentLayout layout;

    /** The whole number of steps that the layout's positions are measured from. */
    private double origin;

    private long allColumns;
    private long bytes;
    private boolean defective;

    SegmentBuilder(TileMath math, Discretisation wanted, SpreadMatrices matrices, @Nullable Dependence dependence) {
        this.math = math;
        this.wanted = wanted;
        this.matrices = matrices;
        this.grid = wanted.grid();
        this.mostPoints =
                (int) Math.min(GridSegment.MOST_POINTS, GridSegment.MOST_EXPONENT / 2 / wanted.steepestTilt());
        this.dependence = dependence;
        this.sign = dependence == null ? 1 : dependence.sign();
        this.layout = new SegmentLayout(grid);
    }

    /** Adds the mass by which the cdf has risen since the last column, at a position in steps. */
    void addMass(double position, double cdf) {
        if (FoldedProbability.difference(cdfs[layout.columns()], cdf) != 0) {
            addMass(position, cdf, sign);
        }
    }

    /** As {@link #addMass}, for a mass that is left out. */
    void dropMass(double position, double cdf) {
        addMass(position, cdf, 0);
        defective = true;
    }

    private void addMass(double position, double cdf, double factor) {
        double placed = grid.exact() ? Math.rint(position) : position;
        makeRoom(1, placed, placed);
        layout.addMass(placed - origin, factor);
        cdfs[layout.columns()] = cdf;
    }

    /** @param nodeCdfs at the Gauss nodes, and then at the end */
    void addPanel(double start, double end, double[] nodeCdfs) {
        makeRoom(GaussPanels.NODES + 1, start, end);
        if (start - origin == end - origin) {
            addMass(end, nodeCdfs[GaussPanels.NODES]);
            return;
        }
        System.arraycopy(nodeCdfs, 0, cdfs, layout.columns() + 1, GaussPanels.NODES + 1);
        layout.addPanel(start - origin, end - origin, sign);
    }

    private void makeRoom(int more, double start, double end) {
        if (layout.columns() > 0
                && (layout.columns() + more > GridSegment.MOST_COLUMNS
                        || Math.floor(end - origin) + grid.width() > mostPoints)) {
            endSegment();
        }
        if (layout.columns() == 0) {
            origin = Math.floor(start);
        }
    }

    private void endSegment() {
        Checkpoint.poll();
        int columns = layout.columns();
        if (columns == 0) {
            return;
        }
        long firstPoint = (long) origin - (grid.exact() ? 0 : BSpline.POINTS_BELOW);
        if (dependence == null) {
            segments.add(new GridSegment.Fixed(firstPoint, layout.points(), layout.masses(cdfs)));
            bytes += 8L * layout.points();
        } else {
            double[] scores = Arrays.copyOf(cdfs, TileMath.padded(columns + 1));
            dependence.toScores(math, scores, columns + 1);
            SpreadMatrix spread = matrices.of(layout);
            segments.add(new GridSegment.Conditional(firstPoint, dependence, scores, spread, wanted.negligibleMass()));
            bytes += 8L * scores.length + (matrices.holds(layout) ? 0 : spread.bytes());
        }
        allColumns += columns;
        if (allColumns > (dependence == null ? FIXED_FACTOR : 1) * MOST_COLUMNS) {
            throw new TooLargeException();
        }
        cdfs[0] = cdfs[columns];
        layout = new SegmentLayout(grid);
    }

    /** Ends the amount, and gives it the displacements that {@link TransformSize} describes. */
    GridTransform build(double displacement, double rareDisplacement) {
        endSegment();
        TransformSize size =
                new TransformSize(bytes, dependence == null ? 0 : allColumns, 1, displacement, rareDisplacement);
        return new GridTransform(grid, List.copyOf(segments), defective, size);
    }
}
