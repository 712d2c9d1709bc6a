package org.aep4j.internal.method.convolution.latent;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.aep4j.Copula;
import org.aep4j.Marginals;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/** Integrals over a copula's latent variable, for tests. Probabilities are folded. */
public final class LatentIntegrals {
    static final int MOST_NODES = 2_000_000;

    private LatentIntegrals() {}

    static CopulaJoint joint(Copula copula, int risks) {
        return new CopulaJoint(copula, Collections.nCopies(risks, Marginals.uniform(0, 1)));
    }

    static int[] all(int risks) {
        return IntStream.range(0, risks).toArray();
    }

    public static boolean isTaken(Copula copula, int risks) {
        return ConditionalLaws.refusal(joint(copula, risks), all(risks)).isEmpty();
    }

    public static ConditionalLaw law(Copula copula, int risks) {
        return ConditionalLaws.of(joint(copula, risks), all(risks));
    }

    /** P[U_risk ≤ u | W], by node. */
    static double[] conditionalCdf(ConditionalLaw law, int risk, double u, LatentNodes nodes) {
        int lanes = TileMath.padded(nodes.count());
        TileMath math = TileMath.scalar(lanes);
        double[] scores = math.newArray();
        scores[0] = u;
        law.toScores(math, risk, scores, 1);
        double[] out = math.newArray();
        int[] padded = IntStream.range(0, lanes).map(i -> i % nodes.count()).toArray();
        law.cdf(math, risk, scores, 0, 1, nodes.select(padded), out);
        return Arrays.copyOf(out, nodes.count());
    }

    /** An integrand whose components are at most 1 in size. */
    static LatentIntegrand integrand(Function<LatentNodes, double[][]> values) {
        return new LatentIntegrand() {
            @Override
            public double bound(int component) {
                return 1;
            }

            @Override
            public double[][] evaluate(LatentNodes batch) {
                return values.apply(batch);
            }
        };
    }

    /** E[Π P[U_k ≤ u_k | W]], which must be the copula's cdf, and its complement. */
    public static List<ValueWithError> cdfAndComplement(ConditionalLaw law, double tolerance, double... corner) {
        LatentIntegrand product = integrand(nodes -> {
            double[] products = new double[nodes.count()];
            Arrays.fill(products, FoldedProbability.ONE);
            for (int risk = 0; risk < corner.length; risk++) {
                double[] cdf = conditionalCdf(law, risk, corner[risk], nodes);
                Arrays.setAll(products, i -> FoldedProbability.product(products[i], cdf[i]));
            }
            return new double[][] {
                Arrays.stream(products).map(FoldedProbability::probability).toArray(),
                Arrays.stream(products).map(FoldedProbability::complement).toArray()
            };
        });
        return law.integrate(product, Collections.nCopies(2, new Tolerance(0, tolerance)), MOST_NODES)
                .integrals();
    }
}
