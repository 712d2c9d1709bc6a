package org.aep4j.internal.model.joint;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.model.copula.ConditionalQuantiles;
import org.aep4j.internal.model.copula.Conditionals;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/** The joint distribution of the risks. Immutable. */
public interface JointDistribution {
    /**
     * One probability.
     *
     * @param folded as in {@link FoldedProbability}
     * @param extraError what it may be wrong by, beyond a few roundings of its smaller tail
     */
    record ProbabilityWithRounding(double folded, double extraError) {}

    int dimension();

    /** Which risks each entry of the model's list stands for. */
    Entries entries();

    double lowerEnd(int risk);

    double upperEnd(int risk);

    /** The risks that are not constant. */
    default int[] varyingRisks() {
        return IntStream.range(0, dimension())
                .filter(risk -> lowerEnd(risk) < upperEnd(risk))
                .toArray();
    }

    /** The number of risks that are not constant. */
    default int varying() {
        return varyingRisks().length;
    }

    /** By risk, a function of its marginal alone, which is computed once for risks known to share a marginal. */
    default <T> List<T> byMarginal(IntFunction<T> ofRisk) {
        return IntStream.range(0, dimension()).mapToObj(ofRisk).toList();
    }

    /** The sum of the risks that are constant. */
    default double sumOfConstants() {
        return IntStream.range(0, dimension())
                .filter(risk -> lowerEnd(risk) == upperEnd(risk))
                .mapToDouble(this::lowerEnd)
                .sum();
    }

    /** The probability that every risk is at its lower end. */
    ProbabilityWithRounding atLowerEnds();

    /** The cdf of one risk, by the most accurate route. */
    ProbabilityWithRounding marginalAt(int risk, double x);

    /** The kernel of the risks that are not constant, for offsets up to about this span above their lower ends. */
    JointKernel kernel(double span);

    /**
     * The kernel of all the risks at their own values instead of offsets. These may be infinite or outside the support,
     * and an atom counts from its own value on.
     */
    JointKernel kernelAtValues();

    /** Replaces each value with one risk's {@link FoldedProbability folded} marginal cdf there. */
    void marginalCdf(TileMath math, int risk, double[] x, int count);

    /** Whether a risk has known atoms, or is the user's own and may have others. */
    default boolean mayHaveAtoms(int risk) {
        return true;
    }

    /** The time of one value of the joint cdf, in values of an Archimedean one. */
    default double cost() {
        return 1;
    }

    /** This distribution as marginals and a copula, or empty if it is known only by its joint cdf. */
    Optional<CopulaJoint> copulaJoint();

    /** The copula's conditional distributions, or empty if there is no copula or it has none. */
    default Optional<Conditionals> conditionals() {
        return Optional.empty();
    }

    /** Whether there are conditional distributions, and their quantiles are found in this way. */
    default boolean findsQuantilesBy(ConditionalQuantiles way) {
        Optional<Conditionals> conditionals = conditionals();
        return conditionals.isPresent() && conditionals.get().quantiles() == way;
    }

    /** Why this many of the risks have no joint cdf, or empty if they have one. */
    default Optional<Refusal> cdfRefusal(int risks) {
        return Optional.empty();
    }

    /** Whether a copula joins the claim count of some risk. It never does where that leaves the law as it is. */
    default boolean drivesFrequency() {
        return false;
    }

    /** Whether the risks are known to be independent. */
    boolean isIndependent();
}
