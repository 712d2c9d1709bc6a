package org.aep4j.bench;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.PrintStream;
import java.util.Locale;
import org.aep4j.Estimate;
import org.aep4j.Method;

/** The true errors of some results over their stated ones. */
final class ErrorRatios {
    static final String HEADER = "method          kind              error          results  converged  exceeded"
            + "  when converged  worst ratio  median overstatement";

    private final DoubleArrayList ratios = new DoubleArrayList();

    /** The stated errors over the true ones, where the reference is fine enough to show those. */
    private final DoubleArrayList overstatements = new DoubleArrayList();

    private int converged;
    private int exceededWhenConverged;

    void add(ReferenceCase known, Estimate estimate) {
        add(known.trueError(estimate), estimate.error(), known.uncertainty(), estimate.converged());
    }

    /** The uncertainty is the reference's own. */
    void add(double trueError, double stated, double uncertainty, boolean hasConverged) {
        double ratio = trueError == 0 || stated == Double.POSITIVE_INFINITY ? 0 : trueError / (stated + uncertainty);
        ratios.add(ratio);
        if (trueError > uncertainty) {
            overstatements.add(stated / trueError);
        }
        converged += hasConverged ? 1 : 0;
        exceededWhenConverged += hasConverged && !(ratio <= 1) ? 1 : 0;
    }

    void add(ErrorRatios other) {
        ratios.addAll(other.ratios);
        overstatements.addAll(other.overstatements);
        converged += other.converged;
        exceededWhenConverged += other.exceededWhenConverged;
    }

    int results() {
        return ratios.size();
    }

    int converged() {
        return converged;
    }

    int exceededWhenConverged() {
        return exceededWhenConverged;
    }

    long exceeded() {
        return ratios.doubleStream().filter(ratio -> !(ratio <= 1)).count();
    }

    /** There must be a result. */
    double worst() {
        return ratios.doubleStream().max().orElseThrow();
    }

    void print(PrintStream out, Method method, String kind, String error) {
        if (!ratios.isEmpty()) {
            double[] sorted = overstatements.doubleStream().sorted().toArray();
            out.printf(
                    Locale.ROOT,
                    "%-14s  %-16s  %-13s  %7d  %9d  %8d  %14d  %11.3g  %20s%n",
                    method.id(),
                    kind,
                    error,
                    results(),
                    converged,
                    exceeded(),
                    exceededWhenConverged,
                    worst(),
                    sorted.length == 0 ? "-" : String.format(Locale.ROOT, "%.3g", sorted[sorted.length / 2]));
        }
    }
}
