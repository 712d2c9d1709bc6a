package org.aep4j.internal.model.marginal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.PrimitiveIterator;
import org.aep4j.internal.execution.deadline.Checkpoint;

/**
 * The multiples of a decimal step, on which all the atoms of a discrete marginal lie.
 *
 * @param width roughly the range of all but the far tails
 */
public record Lattice(BigDecimal step, double width) {
    /** The most steps in the width of a marginal that is kept as a table. Chosen; it affects cost and accuracy. */
    private static final int MOST_STEPS = 1 << 19;

    /** An atom is read to this many digits, so that 3·0.1 is 0.3. */
    private static final MathContext DIGITS = new MathContext(15);

    /** Empty unless the marginal is discrete, and its atoms have a common step that is not too fine. */
    public static Optional<Lattice> of(TileMarginal marginal) {
        if (marginal instanceof ComputedMarginal computed && computed.exactLaw() == null) {
            return computed.lattice();
        }
        if (!marginal.isDiscrete()) {
            return Optional.empty();
        }
        double width = marginal.quantileAt(-AtomCensus.OUTSIDE_BULK) - marginal.quantileAt(AtomCensus.OUTSIDE_BULK);
        if (marginal instanceof CountMarginal) {
            return new Lattice(BigDecimal.ONE, width).ifCoarse();
        }
        Lattice lattice = new Lattice(BigDecimal.ZERO, width);
        for (PrimitiveIterator.OfDouble atoms = marginal.atoms().iterator(); atoms.hasNext(); ) {
            lattice = lattice.including(atoms.nextDouble());
            if (lattice.step.signum() > 0 && lattice.ifCoarse().isEmpty()) {
                return Optional.empty();
            }
            Checkpoint.poll();
        }
        return Optional.of(lattice);
    }

    /** The lattice of a constant. */
    public static Lattice ofValue(double value) {
        return new Lattice(new BigDecimal(Math.abs(value), DIGITS), 0);
    }

    private Lattice including(double value) {
        return plus(ofValue(value));
    }

    /** That of a sum. */
    public Lattice plus(Lattice other) {
        int scale = Math.max(step.scale(), other.step.scale());
        return new Lattice(
                new BigDecimal(
                        step.setScale(scale)
                                .unscaledValue()
                                .gcd(other.step.setScale(scale).unscaledValue()),
                        scale),
                width + other.width);
    }

    /** That of a multiple. */
    public Lattice times(double factor) {
        return new Lattice(step.multiply(ofValue(factor).step), width * Math.abs(factor));
    }

    public Lattice withWidth(double other) {
        return new Lattice(step, other);
    }

    /** This, if its points are few enough for a table. */
    public Optional<Lattice> ifCoarse() {
        return width <= MOST_STEPS * step.doubleValue() ? Optional.of(this) : Optional.empty();
    }

    /** The nearest double to a multiple of the step. */
    public double point(long index) {
        return step.multiply(BigDecimal.valueOf(index)).doubleValue();
    }
}
