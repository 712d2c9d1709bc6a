package org.aep4j.internal.model.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.aep4j.internal.model.expression.HingeFunction.HingeSegment;
import org.aep4j.internal.numerics.FunctionPiece;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * An expression that is a constant plus one piecewise-linear function of each risk, such as min(x1, 50) + max(x2 − 10,
 * 0), on given ranges of the risks.
 *
 * @param constant with the values of the constant risks, and the intercepts of the functions that are straight
 * @param functions by risk, its function's pieces from left to right. A risk that changes nothing has no entry
 */
public record SeparableForm(double constant, Map<Integer, List<FunctionPiece>> functions) {
    /** Of a sum whose arguments are the risks themselves. */
    static SeparableForm of(SeparableSum sum, IntToDoubleFunction lowerEnd, IntToDoubleFunction upperEnd) {
        BigFraction constant = sum.constant();
        Map<Integer, List<FunctionPiece>> functions = new HashMap<>();
        for (Map.Entry<Integer, HingeFunction> term : sum.terms().entrySet()) {
            double low = lowerEnd.applyAsDouble(term.getKey());
            double high = upperEnd.applyAsDouble(term.getKey());
            List<HingeSegment> segments = new ArrayList<>(term.getValue().segments());
            segments.removeIf(segment -> knot(segment.to(), 1) <= low);
            HingeSegment first = segments.get(0);
            segments.removeIf(segment -> knot(segment.from(), -1) >= high);
            if (low == high) {
                constant = constant.add(first.valueAt(ExactConstants.of(low)));
            } else if (segments.size() == 1) {
                constant = constant.add(first.intercept());
                if (first.slope().signum() != 0) {
                    functions.put(
                            term.getKey(),
                            List.of(piece(new HingeSegment(null, null, BigFraction.ZERO, first.slope()))));
                }
            } else {
                functions.put(
                        term.getKey(),
                        segments.stream().map(SeparableForm::piece).toList());
            }
        }
        return new SeparableForm(ExactConstants.rounded(constant), Map.copyOf(functions));
    }

    private static double knot(@Nullable BigFraction knot, int side) {
        return knot == null ? side * Double.POSITIVE_INFINITY : ExactConstants.rounded(knot);
    }

    private static FunctionPiece piece(HingeSegment segment) {
        return new FunctionPiece(
                knot(segment.from(), -1),
                knot(segment.to(), 1),
                value(segment, segment.from(), -1),
                value(segment, segment.to(), 1),
                ExactConstants.rounded(segment.slope()),
                ExactConstants.rounded(segment.intercept()));
    }

    private static double value(HingeSegment segment, @Nullable BigFraction knot, int side) {
        int rise = segment.slope().signum();
        return knot == null && rise != 0
                ? side * rise * Double.POSITIVE_INFINITY
                : ExactConstants.rounded(knot == null ? segment.intercept() : segment.valueAt(knot));
    }
}
