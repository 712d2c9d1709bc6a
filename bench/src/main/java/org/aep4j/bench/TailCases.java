package org.aep4j.bench;

import static org.aep4j.bench.ReferenceCase.logUniform;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.aep4j.Aggregate;
import org.aep4j.Copulas;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.Model;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Sums whose closed forms keep their digits far into both tails. */
final class TailCases {
    private TailCases() {}

    /** Independent gammas of one scale. */
    static ReferenceCase light(int dimension, SplittableRandom random) {
        double scale = logUniform(1e-3, 1e6, random);
        List<Marginal> marginals = new ArrayList<>();
        double total = 0;
        for (int k = 0; k < dimension; k++) {
            double shape = logUniform(0.2, 30, random);
            marginals.add(Marginals.gamma(shape, scale));
            total += shape;
        }
        boolean upper = random.nextBoolean();
        double depth = logUniform(2, 45, random);
        double x = upper
                ? total + depth + Math.sqrt(total * depth)
                : total * StrictMath.exp(-depth / total - Math.sqrt(depth / total));
        double tail = upper ? RegularizedGamma.Q.value(total, x) : RegularizedGamma.P.value(total, x);
        return ReferenceCase.ofTail(Model.sum(Copulas.independence(), marginals), scale * x, tail, upper);
    }

    /** Lomax risks under a survival Clayton copula. */
    static ReferenceCase heavy(int dimension, SplittableRandom random) {
        double shape = logUniform(0.3, 8, random);
        double threshold = dimension * StrictMath.exp(logUniform(3, 45, random) / shape);
        Model model = Model.sum(
                Copulas.survival(Copulas.clayton(1 / shape)), Collections.nCopies(dimension, Marginals.lomax(shape)));
        return ReferenceCase.ofTail(
                model, threshold, RegularizedBeta.value(1 / (1 + threshold), shape, dimension), true);
    }

    /** What exceeds each deductible of independent exponential risks. Each excess is 0 or again exponential. */
    static ReferenceCase layers(int dimension, SplittableRandom random) {
        double[] byClaims = new double[dimension + 1];
        byClaims[0] = 1;
        StringJoiner text = new StringJoiner(" + ");
        for (int k = 0; k < dimension; k++) {
            double deductible = logUniform(0.05, 6, random);
            double claim = StrictMath.exp(-deductible);
            text.add(
                    random.nextBoolean()
                            ? "max(x" + (k + 1) + " - " + deductible + ", 0)"
                            : "(x" + (k + 1) + " - min(x" + (k + 1) + ", " + deductible + "))");
            for (int claims = k + 1; claims >= 0; claims--) {
                byClaims[claims] = (1 - claim) * byClaims[claims] + (claims > 0 ? claim * byClaims[claims - 1] : 0);
            }
        }
        double threshold = logUniform(0.05, 30, random);
        double tail = 0;
        for (int claims = 1; claims <= dimension; claims++) {
            tail += byClaims[claims] * RegularizedGamma.Q.value(claims, threshold);
        }
        Model model = Model.of(
                Aggregate.expression(text.toString(), dimension),
                Copulas.independence(),
                Collections.nCopies(dimension, Marginals.exponential(1)));
        return ReferenceCase.ofTail(model, threshold, tail, true);
    }
}
