package org.aep4j.formats.model;

import static org.aep4j.formats.model.Parameter.parameter;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.aep4j.Correlations;
import org.aep4j.InvalidInputException;
import org.aep4j.Repair;
import org.aep4j.formats.document.Field;
import org.aep4j.formats.document.Names;
import org.aep4j.formats.document.Numbers;
import org.aep4j.formats.document.Spelling;
import org.aep4j.formats.model.Parameter.Definition;

/** {@code repair: nearest}: puts the nearest valid matrix in place of an indefinite one, and warns how far that is. */
final class MatrixRepairs {
    static final Parameter KEY = parameter("repair", new Definition("repair")).optional();

    /** The most negative eigenvalue that rounding explains in one number for all pairs, as for a matrix's entries. */
    private static final double ROUNDING = 1e-12;

    /** A grid's rows mostly share one matrix, and each kept one is large. It affects only the cost. */
    private static final int REPAIRS_KEPT = 2;

    private final Names names;
    private final long risks;
    private final LruCache repairs;

    MatrixRepairs(Names names, long risks, LruCache cache) {
        this.risks = risks;
        this.names = names;
        this.repairs = cache.get(Repair.class, LruCache.class, () -> new LruCache(REPAIRS_KEPT));
    }

    /** Whether the map has the key. Refuses any value but {@code nearest}. */
    static boolean isAskedFor(Field map) {
        map.optional(KEY.key()).ifPresent(field -> {
            if (!Spelling.normal(field.text()).equals("nearest")) {
                throw field.refuse("must be nearest, or be left out, but is " + Spelling.quote(field.text()));
            }
        });
        return map.has(KEY.key());
    }

    /**
     * One correlation for all pairs. By symmetry, the nearest valid matrix has one too.
     *
     * @param converted whether the field holds a rank correlation, from which this one comes
     */
    double common(Field field, boolean converted, double correlation) {
        double others = risks - 1.0;
        if (correlation < -1 || !(1 + others * correlation < -ROUNDING)) {
            return correlation;
        }
        double least = -1.0 / others;
        double distance = (least - correlation) * Math.sqrt(others * (others + 1.0));
        warn(field, converted, distance, "every pair changes from " + change(correlation, least));
        return least;
    }

    /** As {@link #common}, for a matrix. */
    double[][] correlation(Field field, boolean converted, double[][] matrix) {
        return repaired(field, converted, matrix, Correlations::nearest);
    }

    double[][] covariance(Field normal, double[][] matrix) {
        try {
            return repaired(normal.required("covariance"), false, matrix, Correlations::nearestCovariance);
        } catch (InvalidInputException e) {
            throw e.field().equals(KEY.key()) ? normal.refuse(e.field(), e.problem()) : e;
        }
    }

    private double[][] repaired(
            Field field, boolean converted, double[][] matrix, Function<double[][], Repair> method) {
        List<DoubleBuffer> entries =
                Arrays.stream(matrix).map(DoubleBuffer::wrap).toList();
        Repair repair = repairs.get(entries, Repair.class, () -> method.apply(matrix));
        if (repair.distance() > 0) {
            Repair.Change largest = repair.largestChange();
            warn(
                    field,
                    converted,
                    repair.distance(),
                    "the largest change is " + rounded(Math.abs(largest.to() - largest.from())) + ", from "
                            + change(largest.from(), largest.to()) + " in " + place(largest, matrix.length));
        }
        return repair.matrix();
    }

    private String place(Repair.Change entry, int size) {
        String place = "row " + (entry.row() + 1) + ", column " + (entry.column() + 1);
        List<String> texts = names.texts();
        return texts.size() == size
                ? place + " (" + Spelling.quote(texts.get(entry.row())) + " and "
                        + Spelling.quote(texts.get(entry.column())) + ")"
                : place;
    }

    private void warn(Field field, boolean converted, double distance, String change) {
        names.warn(
                field,
                "is not positive semi-definite" + (converted ? " when converted to correlations" : "")
                        + ", so it is repaired: the nearest valid matrix is " + rounded(distance)
                        + " away in the Frobenius norm, and " + change);
    }

    private static String change(double from, double to) {
        return rounded(from) + " to " + rounded(to);
    }

    private static String rounded(double value) {
        return Numbers.format(new BigDecimal(value, new MathContext(6)).doubleValue());
    }
}
