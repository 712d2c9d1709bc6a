package org.aep4j.bench.race;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aep4j.Aggregate;
import org.aep4j.Copulas;
import org.aep4j.Engine;
import org.aep4j.Marginal;
import org.aep4j.Marginals;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.cli.compare.Progression;
import org.aep4j.cli.compare.Reference;
import org.aep4j.cli.compare.TimeBudget;
import org.aep4j.cli.compare.Trial;
import org.aep4j.cli.compare.WorkSequence;
import org.aep4j.cli.report.ConvergenceSection;

/**
 * Figures 6, 7 and 10 and Table 5 of the GAEP paper (Arbenz, Embrechts and Puccetti), on its models with known answers.
 */
final class PaperFigures {
    private static final List<Integer> DIMENSIONS = List.of(2, 3, 4, 5);
    private static final List<Double> PAPER_GRADIENT_RATES = List.of(-2.18, -0.74, -0.40, -0.26);
    private static final List<Double> PAPER_BISECTION_RATES = List.of(-1.62, -0.74, -0.40, -0.28);
    private static final double ROUNDING = 1e-15;

    /** A model, and its exact cdf at a threshold. */
    record Example(Model model, double threshold, double cdf) {
        /**
         * The logarithm of the product is a sum of exponentials with the rates 1 to d, and so is the largest of d with
         * rate 1.
         */
        static Example product(int dimension, double threshold) {
            String product = IntStream.rangeClosed(1, dimension)
                    .mapToObj(i -> "(1 + x" + i + ")")
                    .collect(Collectors.joining("*"));
            List<Marginal> risks = IntStream.rangeClosed(1, dimension)
                    .mapToObj(i -> Marginals.lomax(i))
                    .toList();
            return new Example(
                    Model.of(Aggregate.expression(product, dimension), Copulas.independence(), risks),
                    threshold,
                    Math.pow(1 - 1 / threshold, dimension));
        }

        static Example gammaSum(int dimension, double threshold) {
            double[] shapes = IntStream.rangeClosed(1, dimension)
                    .mapToDouble(i -> 0.5 + 0.5 * i)
                    .toArray();
            List<Marginal> risks = Arrays.stream(shapes)
                    .mapToObj(shape -> Marginals.gamma(shape, 1))
                    .toList();
            return new Example(
                    Model.sum(Copulas.independence(), risks),
                    threshold,
                    Marginals.gamma(Arrays.stream(shapes).sum(), 1).cdf(threshold));
        }
    }

    private final Engine engine;
    private final Duration timeForEach;

    PaperFigures(Engine engine, Duration timeForEach) {
        this.engine = engine;
        this.timeForEach = timeForEach;
    }

    void add(RaceReport report) {
        report.section(
                "The GAEP paper's Figure 6",
                "The product of 1 + X for independent Lomax risks with the shapes 1 to d, at 3.");
        List<List<Progression>> products = DIMENSIONS.stream()
                .map(d -> measure(
                        Example.product(d, 3), Method.GAEP_GRADIENT, Method.GAEP_BISECTION, Method.MC, Method.QMC))
                .toList();
        addCharts(report, products);

        report.section("Its Table 5", "The power of the cubes or points by which the error falls in Figure 6.");
        report.table(
                List.of("Rate", "d = 2", "d = 3", "d = 4", "d = 5"),
                List.of(
                        row("Gradient, bound", d -> -Math.log((d + 1.0) / (d - 1)) / (d * Math.log(2))),
                        row("Gradient, the paper's fit", d -> PAPER_GRADIENT_RATES.get(d - 2)),
                        fitted("Gradient, fitted here", products, 0),
                        row("Bisection, bound", d -> -1.0 / d),
                        row("Bisection, the paper's fit", d -> PAPER_BISECTION_RATES.get(d - 2)),
                        fitted("Bisection, fitted here", products, 1),
                        fitted("mc, fitted here (in theory -0.5)", products, 2),
                        fitted("qmc, fitted roughly to one seed's errors", products, 3)));

        report.section(
                "Its Figure 7", "The sum of independent gamma risks with the shapes 1, 1.5, 2 and so on, at 10.");
        List<List<Progression>> sums = DIMENSIONS.stream()
                .map(d -> measure(Example.gammaSum(d, 10), Method.AEP, Method.AEP_E, Method.GAEP_GRADIENT))
                .toList();
        addCharts(report, sums);
        report.table(
                List.of("Rate", "d = 2", "d = 3", "d = 4", "d = 5"),
                IntStream.range(0, 3)
                        .mapToObj(i -> fitted(sums.get(0).get(i).method().id(), sums, i))
                        .toList());

        report.section(
                "Its Figure 10", "The product for d = 3, at 100. The paper finds rates of -1.6 to -2 for GAEP-E.");
        List<Progression> rules =
                measure(Example.product(3, 100), Method.GAEP_GRADIENT, Method.GAEP_NEWTON, Method.GAEP_E);
        report.page.charts(List.of(ConvergenceSection.againstTime("d = 3", rules)));
        report.table(
                List.of("Rate", "d = 3"),
                IntStream.range(0, rules.size())
                        .mapToObj(i -> fitted(rules.get(i).method().id(), List.of(rules), i))
                        .toList());
    }

    private List<Progression> measure(Example example, Method... methods) {
        WorkSequence sequence = new WorkSequence(engine, example.model(), example.threshold());
        Reference exact = new Reference(example.cdf(), 1 - example.cdf(), ROUNDING);
        return Arrays.stream(methods)
                .map(method -> new Progression(method, measure(sequence, method), exact))
                .toList();
    }

    private List<Trial> measure(WorkSequence sequence, Method method) {
        Options options = Options.defaults().withMethod(method);
        TimeBudget ample = TimeBudget.of(ChronoUnit.FOREVER.getDuration());
        Trial first = sequence.start(options, ample).orElseThrow();
        return sequence.retime(sequence.extend(first, options, ample.from(timeForEach)), ample);
    }

    private static void addCharts(RaceReport report, List<List<Progression>> byDimension) {
        report.page.charts(DIMENSIONS.stream()
                .map(d -> ConvergenceSection.againstTime("d = " + d, byDimension.get(d - 2)))
                .toList());
    }

    private static List<String> row(String name, ToDoubleFunction<Integer> rate) {
        return Stream.concat(
                        Stream.of(name), DIMENSIONS.stream().map(d -> text(OptionalDouble.of(rate.applyAsDouble(d)))))
                .toList();
    }

    private static List<String> fitted(String name, List<List<Progression>> byDimension, int method) {
        return Stream.concat(
                        Stream.of(name),
                        byDimension.stream()
                                .map(methods -> text(methods.get(method).rate())))
                .toList();
    }

    private static String text(OptionalDouble rate) {
        return rate.isPresent() ? String.format(Locale.ROOT, "%.2f", rate.getAsDouble()) : "-";
    }
}
