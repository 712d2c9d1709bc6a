package org.aep4j.bench.timeouts;

import static org.aep4j.bench.timeouts.ModelTexts.CLAYTON;
import static org.aep4j.bench.timeouts.ModelTexts.GAUSSIAN;
import static org.aep4j.bench.timeouts.ModelTexts.GUMBEL;
import static org.aep4j.bench.timeouts.ModelTexts.INDEPENDENT;
import static org.aep4j.bench.timeouts.ModelTexts.STUDENT;
import static org.aep4j.bench.timeouts.ModelTexts.sum;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.cli.compare.MethodCatalogue;
import org.aep4j.formats.model.ModelFile;
import org.aep4j.internal.method.MethodTraits;

/**
 * One call with a timeout.
 *
 * @param text the model's file, which is read anew for each run so that no set-up is left from the last
 */
record TimeoutCase(
        String model, Supplier<String> text, double threshold, CallKind call, Method method, Duration timeout) {
    /** Short enough for set-up to be most of it. */
    private static final Duration SHORT = Duration.ofMillis(250);

    /** Long enough to reach deep passes, and the switch to vector kernels. */
    private static final Duration LONG = Duration.ofSeconds(2);

    private static final List<Method> SIMULATED = List.of(Method.AUTO, Method.QMC, Method.MC);
    private static final List<Method> ANY_FUNCTION =
            List.of(Method.GAEP_GRADIENT, Method.ADAPTIVE, Method.QUADRATURE, Method.QMC);

    /** The cases of one model. */
    private record Of(String model, Supplier<String> text, double threshold, List<TimeoutCase> all) {
        Of cdf(List<Method> methods) {
            methods.forEach(method -> add(CallKind.CDF, method, SHORT));
            return this;
        }

        /** auto, and each method that the registry says takes the model. */
        Of cdfByEveryMethod() {
            Model parsed = ModelFile.parse(text.get()).model();
            add(CallKind.CDF, Method.AUTO, SHORT);
            return cdf(MethodCatalogue.forProbabilities().stream()
                    .filter(method -> MethodCatalogue.takes(method, parsed))
                    .toList());
        }

        Of calls(CallKind... calls) {
            Stream.of(calls).forEach(call -> add(call, Method.AUTO, SHORT));
            return this;
        }

        Of bounds() {
            MethodCatalogue.list(traits -> traits.gives(MethodTraits.Output.BOUNDS))
                    .forEach(method -> add(CallKind.BOUNDS, method, SHORT));
            return this;
        }

        Of add(CallKind call, Method method, Duration timeout) {
            all.add(new TimeoutCase(model, text, threshold, call, method, timeout));
            return this;
        }
    }

    String name() {
        return model + ", " + call.id() + ", " + method.id();
    }

    static List<TimeoutCase> all() {
        List<TimeoutCase> all = new ArrayList<>();
        addFewRisks(all);
        addManyRisks(all);
        new Of("2,000 chi-squares", () -> ModelTexts.chiSquares(2000), 5e5, all)
                .cdfByEveryMethod()
                .calls(CallKind.THRESHOLDS, CallKind.CURVE, CallKind.RISK, CallKind.REPORT);
        new Of("200,000 chi-squares", () -> ModelTexts.chiSquares(200_000), 4.1e7, all)
                .cdf(List.of(Method.INVERSION, Method.HOLTON_NOVOSYOLOV, Method.MC))
                .calls(CallKind.SWEEP, CallKind.RISK, CallKind.COMPARE);
        return all;
    }

    private static void addFewRisks(List<TimeoutCase> all) {
        new Of("8 Lomax, Gumbel", () -> sum(8, ModelTexts::lomax, GUMBEL), 20, all)
                .cdfByEveryMethod()
                .bounds()
                .calls(CallKind.THRESHOLDS, CallKind.CURVE, CallKind.DIVERSIFICATION, CallKind.COMPARE, CallKind.REPORT)
                .add(CallKind.CDF, Method.AEP_E, LONG)
                .add(CallKind.CDF, Method.QUADRATURE, LONG);
        new Of("10 Lomax, Clayton", () -> sum(10, ModelTexts::lomax, CLAYTON), 20, all).bounds();
        new Of("3 gammas, t", () -> sum(3, ModelTexts::gamma, STUDENT), 12, all)
                .cdfByEveryMethod()
                .bounds()
                .calls(CallKind.COMPARE)
                .add(CallKind.CDF, Method.GAEP_E, LONG);
        new Of("3 gammas of shape 1e9", () -> sum(3, ModelTexts::narrowGamma, CLAYTON), 3, all)
                .cdf(List.of(Method.AEP_E))
                .cdf(ANY_FUNCTION)
                .calls(CallKind.BOUNDS, CallKind.RISK);
        IntFunction<String> gammas = risk -> ModelTexts.mixture(5000, k -> ModelTexts.gamma(k + risk));
        new Of("2 mixtures of 5,000 gammas", () -> sum(2, gammas, CLAYTON), 15, all)
                .cdf(List.of(Method.AEP_E))
                .cdf(ANY_FUNCTION)
                .bounds()
                .calls(CallKind.SWEEP, CallKind.DIVERSIFICATION, CallKind.COMPARE, CallKind.REPORT);
        IntFunction<String> atoms =
                risk -> ModelTexts.mixture(10_000, k -> "{family: constant, value: " + (k + risk / 7.0) + "}");
        new Of("3 mixtures of 10,000 atoms", () -> sum(3, atoms, GUMBEL), 20_000, all)
                .cdf(ANY_FUNCTION)
                .calls(CallKind.BOUNDS, CallKind.CURVE, CallKind.RISK);
        new Of(
                        "8 Lomax, long expression",
                        () -> sum(8, ModelTexts::lomax, CLAYTON) + ModelTexts.longExpression(8),
                        2500,
                        all)
                .cdf(ANY_FUNCTION)
                .bounds()
                .calls(CallKind.RISK, CallKind.GRID_ROW);
    }

    private static void addManyRisks(List<TimeoutCase> all) {
        IntFunction<String> equal = risk -> ModelTexts.zeroInflated("{family: gamma, shape: 2, scale: 1e6}");
        IntFunction<String> unequal = risk -> ModelTexts.zeroInflated(ModelTexts.gamma(risk));
        new Of("20 zero-inflated", () -> sum(20, equal, INDEPENDENT), 5e6, all)
                .calls(CallKind.CDF, CallKind.RISK)
                .add(CallKind.CDF, Method.AUTO, LONG);
        new Of("1,000 zero-inflated, equal", () -> sum(1000, equal, INDEPENDENT), 4e7, all)
                .cdf(SIMULATED)
                .calls(CallKind.BOUNDS, CallKind.DIVERSIFICATION)
                .add(CallKind.CDF, Method.AUTO, LONG);
        new Of("1,000 zero-inflated, unequal", () -> sum(1000, unequal, INDEPENDENT), 40, all)
                .calls(CallKind.values())
                .add(CallKind.BOUNDS, Method.GAEP, SHORT)
                .add(CallKind.REPORT, Method.AUTO, LONG);
        new Of("1,000 Lomax, Gaussian", () -> sum(1000, ModelTexts::lomax, GAUSSIAN), 2000, all)
                .cdf(SIMULATED)
                .calls(CallKind.THRESHOLDS, CallKind.RISK);
        String student = "{family: t, df: 4, correlation: " + ModelTexts.fullMatrix(500) + "}";
        new Of("500 Lomax, t with a matrix", () -> sum(500, ModelTexts::lomax, student), 1000, all)
                .calls(CallKind.CDF, CallKind.CURVE, CallKind.GRID_ROW);
        new Of(
                        "1,000 Lomax, negative Clayton",
                        () -> sum(1000, ModelTexts::lomax, "{family: clayton, theta: -1e-3}"),
                        900,
                        all)
                .calls(CallKind.CDF);
        new Of(
                        "1,000 Lomax, capped total",
                        () -> sum(1000, ModelTexts::lomax, GUMBEL) + ModelTexts.cappedTotal(1000),
                        2000,
                        all)
                .cdf(SIMULATED)
                .calls(CallKind.RISK)
                .add(CallKind.CDF, Method.AUTO, LONG);
        new Of("5,000 gammas, comonotone", () -> sum(5000, ModelTexts::gamma, "{family: comonotone}"), 3e4, all)
                .calls(CallKind.CDF, CallKind.DIVERSIFICATION);
        new Of("20,000 Lomax, independent", () -> sum(20_000, ModelTexts::lomax, INDEPENDENT), 2e4, all).bounds();
    }
}
