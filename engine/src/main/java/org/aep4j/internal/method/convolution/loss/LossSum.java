package org.aep4j.internal.method.convolution.loss;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.convolution.latent.ConditionalLaw;
import org.aep4j.internal.method.convolution.latent.LatentIntegrand;
import org.aep4j.internal.method.convolution.latent.LatentNodes;
import org.aep4j.internal.method.convolution.portfolio.Portfolio;
import org.aep4j.internal.method.law.TargetProbability;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.model.marginal.Transformed;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.NormalTails;
import org.apache.commons.numbers.core.DD;

/**
 * The sum of a portfolio's terms, without its constant, and what their marginals show of it. The centre and the
 * standard deviation are rough, and steer the work alone. Immutable.
 */
public final class LossSum {
    /** The correlation is judged from this many terms. Chosen; it affects only the cost. */
    private static final int SAMPLED_TERMS = 3;

    /** The first round of the latent rule is enough, and is made whatever this is. */
    private static final int MOST_SAMPLED_NODES = 1;

    private final Portfolio portfolio;
    private final List<Loss> losses;
    private final Optional<CommonUnit> unit;
    private final double lowerEnd;
    private final double upperEnd;
    private final double centre;
    private final double standardDeviation;

    public LossSum(Portfolio portfolio) {
        record Key(TileMarginal marginal, double weight) {}
        Map<Key, TailProfile> profiles = new HashMap<>();
        Loss.Profiles shared = (marginal, weight, copies) -> profiles.computeIfAbsent(
                new Key(marginal, weight), key -> new TailProfile(Transformed.affine(marginal, 0, weight), copies));
        this.portfolio = portfolio;
        this.losses = portfolio.terms().stream()
                .map(term -> {
                    Checkpoint.poll();
                    return Loss.of(term, portfolio.law().dimension() > 0, shared);
                })
                .toList();
        this.unit = CommonUnit.of(losses);
        this.lowerEnd = total(loss -> loss.term().count() * loss.end(false));
        this.upperEnd = total(loss -> loss.term().count() * loss.end(true));
        this.centre = total(loss -> loss.expectedAmounts() * loss.amount().centre());
        double together = total(loss -> loss.term().count() * loss.drivenScale());
        this.standardDeviation = TailProfile.withinHorizon(
                Math.sqrt(total(loss -> loss.term().count() * loss.variance()) + correlation() * together * together));
    }

    /** The sum of a figure over the losses, rounded once if it is finite. */
    public double total(ToDoubleFunction<Loss> figure) {
        DD exact = DD.ZERO;
        double plain = 0;
        for (Loss loss : losses) {
            double value = figure.applyAsDouble(loss);
            exact = exact.add(value);
            plain += value;
        }
        return Double.isFinite(plain) ? exact.doubleValue() : plain;
    }

    /** A typical correlation of two like risks, from the chance that both are below their medians. */
    private double correlation() {
        ConditionalLaw law = law();
        if (law.dimension() == 0) {
            return 0;
        }
        LatentIntegrand variance = new LatentIntegrand() {
            @Override
            public double bound(int component) {
                return 0.25;
            }

            @Override
            public double[][] evaluate(LatentNodes batch) {
                return new double[][] {squaredDeviations(batch)};
            }
        };
        double covariance = law.integrate(variance, List.of(new Tolerance(1e-7, 0.2)), MOST_SAMPLED_NODES)
                .integrals()
                .get(0)
                .value();
        return Math.min(2 * Math.PI * Math.abs(covariance), 1);
    }

    /** By node, the mean of (P[U ≤ ½ | W] − ½)² over some terms. */
    private double[] squaredDeviations(LatentNodes batch) {
        int lanes = TileMath.padded(batch.count());
        LatentNodes nodes = batch.select(
                IntStream.range(0, lanes).map(j -> j % batch.count()).toArray());
        TileMath math = TileMath.scalar(lanes);
        double[] score = math.newArray();
        double[] cdf = math.newArray();
        double[] mean = new double[batch.count()];
        for (int sample = 0; sample < SAMPLED_TERMS; sample++) {
            int risk = losses.get(sample * losses.size() / SAMPLED_TERMS).term().risk();
            score[0] = 0.5;
            law().toScores(math, risk, score, 1);
            law().cdf(math, risk, score, 0, 1, nodes, cdf);
            for (int j = 0; j < mean.length; j++) {
                double deviation = FoldedProbability.probability(cdf[j]) - 0.5;
                mean[j] += deviation * deviation / SAMPLED_TERMS;
            }
        }
        return mean;
    }

    public Portfolio portfolio() {
        return portfolio;
    }

    public ConditionalLaw law() {
        return portfolio.law();
    }

    /** In the order of the portfolio's terms. */
    public List<Loss> losses() {
        return losses;
    }

    /** Empty unless every amount is discrete, and they have one. */
    public Optional<CommonUnit> unit() {
        return unit;
    }

    public double end(boolean upper) {
        return upper ? upperEnd : lowerEnd;
    }

    public double centre() {
        return centre;
    }

    public double standardDeviation() {
        return standardDeviation;
    }

    /** E[S], which may be infinite. It has an infinite error if both tails diverge. */
    public ValueWithError mean() {
        return total(losses.stream().map(Loss::mean).toList());
    }

    /** A sum of figures that may be infinite. */
    static ValueWithError total(List<ValueWithError> parts) {
        double value = 0;
        double error = 0;
        for (ValueWithError part : parts) {
            value += part.value();
            error += part.error() + (Double.isFinite(value) && part.value() != 0 ? Math.ulp(value) : 0);
        }
        return Double.isNaN(value) ? new ValueWithError(0, Double.POSITIVE_INFINITY) : new ValueWithError(value, error);
    }

    /** A first guess at a quantile: that of a normal law, or where one large amount would put it. */
    public double roughQuantile(TargetProbability p) {
        boolean upper = p.survival() < p.cdf();
        TileMath math = TileMath.scalar(1);
        double[] score = math.newArray();
        score[0] = p.smallerTail();
        NormalTails.quantile(math, score, 1);
        double normal = -score[0] * standardDeviation;
        double largest = 0;
        for (Loss loss : losses) {
            if (Double.isInfinite(loss.amount().end(upper))) {
                largest = Math.max(largest, loss.amount().reach(p.smallerTail() / loss.expectedAmounts(), upper));
            }
        }
        double distance = Math.sqrt(normal * normal + largest * largest);
        double room = Math.abs(end(upper) - centre);
        if (distance > room / 2) {
            // The end is approached as a lognormal law would approach it.
            return end(upper) + (upper ? -room : room) * StrictMath.exp(-Math.min(distance / room, 8));
        }
        return centre + (upper ? distance : -distance);
    }
}
