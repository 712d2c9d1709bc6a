package org.aep4j.bench;

import static org.aep4j.bench.ReferenceCase.logUniform;

import java.util.Collections;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.aep4j.Aggregate;
import org.aep4j.Copula;
import org.aep4j.Copulas;
import org.aep4j.Marginals;
import org.aep4j.Model;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/**
 * The sum of an Archimedean copula's generator over its own coordinates. It exceeds t with the probability Σ (−t)^k
 * ψ^(k)(t)/k! for k below d, and the derivatives here come from automatic differentiation.
 *
 * @param generator with # for its argument
 */
record ArchimedeanCases(
        Copula copula, String generator, DoubleUnaryOperator value, UnaryOperator<DerivativeStructure> inverse) {
    static ReferenceCase draw(int dimension, SplittableRandom random) {
        ArchimedeanCases family = family(dimension, random);
        double threshold = family.value.applyAsDouble(logUniform(StrictMath.pow(0.1, dimension), 0.98, random));
        StringJoiner text = new StringJoiner(" + ");
        DerivativeStructure psi = family.inverse.apply(new DSFactory(1, dimension - 1).variable(0, threshold));
        double survival = 0;
        double factor = 1;
        for (int k = 0; k < dimension; k++) {
            text.add(family.generator.replace("#", "x" + (k + 1)));
            survival += factor * psi.getPartialDerivative(k);
            factor *= -threshold / (k + 1);
        }
        Model model = Model.of(
                Aggregate.expression(text.toString(), dimension),
                family.copula,
                Collections.nCopies(dimension, Marginals.uniform(0, 1)));
        return new ReferenceCase(model, threshold, 1 - survival, survival, 1e-12);
    }

    private static ArchimedeanCases family(int dimension, SplittableRandom random) {
        // These limits are within the valid ones.
        double negative = random.nextInt(3) == 0 ? -random.nextDouble(0.1, 1) : 0;
        return switch (random.nextInt(5)) {
            case 0 -> clayton(negative < 0 ? negative / (dimension - 1) : logUniform(0.1, 12, random));
            case 1 -> gumbel(1 + logUniform(0.02, 8, random));
            case 2 ->
                frank(
                        negative < 0 && dimension < 7
                                ? negative * (dimension == 2 ? 20 : Math.scalb(1.0, 1 - dimension))
                                : logUniform(0.3, 6, random));
            case 3 -> joe(1 + logUniform(0.02, 1.5, random));
            default ->
                amh(
                        negative < 0 && dimension < 7
                                ? negative * Math.scalb(1.0, -dimension)
                                : random.nextDouble(0.05, 0.99));
        };
    }

    private static ArchimedeanCases clayton(double theta) {
        return new ArchimedeanCases(
                Copulas.clayton(theta),
                "(#^(" + -theta + ") - 1)/(" + theta + ")",
                u -> (StrictMath.pow(u, -theta) - 1) / theta,
                s -> s.multiply(theta).add(1).pow(-1 / theta));
    }

    private static ArchimedeanCases gumbel(double theta) {
        return new ArchimedeanCases(
                Copulas.gumbel(theta),
                "(-log(#))^" + theta,
                u -> StrictMath.pow(-StrictMath.log(u), theta),
                s -> s.pow(1 / theta).negate().exp());
    }

    private static ArchimedeanCases frank(double theta) {
        double whole = StrictMath.expm1(-theta);
        return new ArchimedeanCases(
                Copulas.frank(theta),
                "(-log((exp(" + -theta + "*#) - 1)/(" + whole + ")))",
                u -> -StrictMath.log(StrictMath.expm1(-theta * u) / whole),
                s -> s.negate().exp().multiply(whole).log1p().divide(-theta));
    }

    private static ArchimedeanCases joe(double theta) {
        return new ArchimedeanCases(
                Copulas.joe(theta),
                "(-log(1 - (1 - #)^" + theta + "))",
                u -> -StrictMath.log1p(-StrictMath.pow(1 - u, theta)),
                s -> s.negate().exp().negate().log1p().divide(theta).expm1().negate());
    }

    private static ArchimedeanCases amh(double theta) {
        return new ArchimedeanCases(
                Copulas.amh(theta),
                "log(" + (1 - theta) + "/# + (" + theta + "))",
                u -> StrictMath.log((1 - theta) / u + theta),
                s -> s.exp().subtract(theta).reciprocal().multiply(1 - theta));
    }
}
