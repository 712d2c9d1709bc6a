package org.aep4j.internal.method.convolution.loss;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.Decimals;
import org.jspecify.annotations.Nullable;

/** The greatest amount of which every outcome of a discrete sum is a whole multiple: a decimal over a whole number. */
public final class CommonUnit {
    /** No amount may have more units than this. Chosen: a finer lattice is never affordable. */
    private static final double MOST_UNITS = 0x1p36;

    /** The most atoms of one marginal that are looked at. Chosen; with more, there is taken to be no unit. */
    private static final int MOST_ATOMS = 1 << 22;

    /** The roundings of an amount that is meant to be a multiple. Chosen: it allows for a weight and a layer. */
    private static final double ROUNDINGS = 4;

    private final BigDecimal base;
    private final long divisor;
    private final double step;

    private CommonUnit(BigDecimal base, long divisor) {
        this.base = base;
        this.divisor = divisor;
        this.step = amount(1);
    }

    static Optional<CommonUnit> of(List<Loss> losses) {
        if (!losses.stream().allMatch(loss -> loss.amount().marginal().isDiscrete())) {
            return Optional.empty();
        }
        CommonUnit unit = null;
        double largest = 0;
        for (TileMarginal marginal :
                losses.stream().map(loss -> loss.amount().marginal()).distinct().toList()) {
            PrimitiveIterator.OfDouble atoms = marginal.census().bulk().iterator();
            for (int seen = 0; atoms.hasNext(); seen++) {
                Checkpoint.poll();
                double size = Math.abs(atoms.nextDouble());
                double slack = ROUNDINGS * Math.ulp(size + marginal.cancelledInAtoms());
                if (size > slack) {
                    largest = Math.max(largest, size);
                    unit = unit == null ? new CommonUnit(shortestDecimal(size, slack), 1) : unit.dividing(size, slack);
                    if (unit == null || largest > MOST_UNITS * unit.step || seen > MOST_ATOMS) {
                        return Optional.empty();
                    }
                }
            }
        }
        return Optional.ofNullable(unit);
    }

    private static BigDecimal shortestDecimal(double size, double slack) {
        BigDecimal rounded = new BigDecimal(size).round(new MathContext(11));
        return Math.abs(rounded.doubleValue() - size) <= slack ? rounded : Decimals.of(size);
    }

    /** The greatest divisor of this unit that also divides the size, by the continued fraction of their ratio. */
    private @Nullable CommonUnit dividing(double size, double slack) {
        double ratio = size / step;
        double allowed = slack / step + Math.ulp(ratio);
        double rest = ratio;
        for (double denominator = 1, before = 0; denominator * divisor <= MOST_UNITS; ) {
            if (Math.abs(ratio * denominator - Math.rint(ratio * denominator)) <= allowed * denominator) {
                return denominator == 1 ? this : new CommonUnit(base, divisor * (long) denominator);
            }
            rest = 1 / (rest - Math.floor(rest));
            double next = Math.floor(rest) * denominator + before;
            before = denominator;
            denominator = next;
        }
        return null;
    }

    public double step() {
        return step;
    }

    /** The nearest double to a whole number of units. */
    public double amount(double units) {
        return amount(units, 0);
    }

    /** The same, plus a constant that is read as a decimal. */
    public double amount(double units, double constant) {
        return base.multiply(new BigDecimal(units))
                .divide(BigDecimal.valueOf(divisor), MathContext.DECIMAL128)
                .add(Decimals.of(constant))
                .doubleValue();
    }
}
