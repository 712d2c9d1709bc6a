package org.aep4j.internal.method.convolution.atoms;

import org.aep4j.internal.method.convolution.latent.ConditionalLaw;
import org.aep4j.internal.method.convolution.latent.ConditionalLaws;
import org.aep4j.internal.method.convolution.portfolio.Term;
import org.aep4j.internal.model.marginal.Compound;
import org.jspecify.annotations.Nullable;

/**
 * The atoms from which those of a term follow.
 *
 * @param sizes those of one risk, or of one claim of a compound
 * @param counts those of a compound's number of claims, and otherwise null
 */
record TermAtoms(Term term, MarginalAtoms sizes, @Nullable MarginalAtoms counts) {
    static TermAtoms of(Term term, ConditionalLaw law) {
        Compound compound = asCompound(term, law);
        return compound == null
                ? new TermAtoms(term, new MarginalAtoms(term.marginal(), law, term.risk()), null)
                : new TermAtoms(
                        term,
                        new MarginalAtoms(compound.severity(), ConditionalLaws.independence(), 0),
                        new MarginalAtoms(compound.frequency(), law, term.risk()));
    }

    /** The same with breakpoints for atoms. Those of a compound follow from its claims' under any dependence. */
    static TermAtoms ofBreakpoints(Term term) {
        return term.marginal() instanceof Compound compound
                ? new TermAtoms(
                        term,
                        MarginalAtoms.breakpoints(compound.severity()),
                        new MarginalAtoms(compound.frequency(), ConditionalLaws.independence(), 0))
                : new TermAtoms(term, MarginalAtoms.breakpoints(term.marginal()), null);
    }

    /** The term's compound, if its claims are independent of the latent variable, and otherwise null. */
    private static @Nullable Compound asCompound(Term term, ConditionalLaw law) {
        return term.marginal() instanceof Compound compound && (term.drivesFrequency() || law.dimension() == 0)
                ? compound
                : null;
    }

    /** From the least atom of the whole term to the greatest, in amounts times a factor. */
    PositionRange extent(double factor) {
        return extentOfOne(factor).times(term.count());
    }

    private PositionRange extentOfOne(double factor) {
        PositionRange size = extentOfSize(factor);
        return counts == null ? size : size.times(counts.extent.low()).hull(size.times(counts.extent.high()));
    }

    private PositionRange extentOfSize(double factor) {
        return sizes.extent.isEmpty() ? PositionRange.ZERO : sizes.extent.times(factor * term.weight());
    }

    /** Whether its atoms take any convolution. */
    boolean isComposite() {
        return counts != null || term.count() > 1;
    }

    /** Adds the step of the whole term. Atoms outside the range may be left out. */
    int addTo(AtomPlan plan, AtomScale scale, PositionRange range, long mostPairs) {
        AtomStep one = sizes.step(term.weight(), scale);
        PositionRange extent = extentOfOne(scale.perOne());
        if (counts != null) {
            one = CompoundStep.of(
                    plan.add(counts.step(1, new AtomScale(1, true))),
                    counts.values,
                    one,
                    extentOfSize(scale.perOne()),
                    range.before(extent.times(term.count() - 1.0)),
                    scale,
                    mostPairs);
        }
        return plan.addCopies(plan.add(one), extent, term.count(), range, mostPairs);
    }
}
