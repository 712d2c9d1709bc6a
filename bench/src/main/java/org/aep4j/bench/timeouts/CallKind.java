package org.aep4j.bench.timeouts;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.Accuracy;
import org.aep4j.Engine;
import org.aep4j.Model;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.cli.compare.Comparison;
import org.aep4j.cli.compare.TimeBudget;
import org.aep4j.cli.report.Page;
import org.aep4j.cli.report.Report;
import org.aep4j.formats.document.Decimals;
import org.aep4j.formats.document.Sheet;
import org.aep4j.formats.grid.Grid;
import org.aep4j.formats.model.ModelFile;

/** The kinds of call that take a timeout. */
enum CallKind {
    CDF,
    THRESHOLDS,
    SWEEP,
    CURVE,
    RISK,
    DIVERSIFICATION,
    BOUNDS,
    GRID_ROW,
    COMPARE,
    REPORT;

    private static final int LISTED = 100;
    private static final int SWEPT = 10_000;
    private static final double[] LEVELS = {0.9, 0.99, 0.995};

    /** Few calls can meet it in time. */
    private static final Accuracy TIGHT = Accuracy.relative(1e-13);

    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Thresholds from half the given one up to it. */
    private static DoubleStream upTo(double threshold, int count) {
        return IntStream.rangeClosed(count + 1, 2 * count).mapToDouble(i -> threshold * i / (2 * count));
    }

    /** The call, ready to be timed. */
    Runnable prepare(Engine engine, ModelFile file, TimeoutCase item, Options given) {
        Model model = file.model();
        double at = item.threshold();
        Options options = given.withMethod(item.method()).withAccuracy(TIGHT).withTimeout(item.timeout());
        Supplier<TimeBudget> time = () -> TimeBudget.of(item.timeout());
        return switch (this) {
            case CDF -> () -> engine.cdf(model, at, options);
            case THRESHOLDS -> () -> engine.cdf(model, upTo(at, LISTED).toArray(), options);
            case SWEEP -> () -> engine.sweep(model, () -> upTo(at, SWEPT), options, estimate -> {});
            case CURVE -> () -> engine.curve(model, options);
            case RISK -> () -> engine.risk(model, LEVELS, Tail.UPPER, options);
            case DIVERSIFICATION -> () -> engine.diversification(model, LEVELS, Tail.UPPER, options);
            case BOUNDS -> () -> engine.bounds(model, upTo(at, 3).toArray(), options);
            case GRID_ROW -> {
                Grid grid = new Grid(file, List.of("threshold"), new Decimals(','));
                yield () -> grid.answer(new Sheet.Row(1, List.of(Double.toString(at))), 1, engine, options, Tail.UPPER);
            }
            case COMPARE -> () -> Comparison.of(engine, model, at, given, time.get());
            case REPORT ->
                () -> new Report(
                                engine,
                                file,
                                new Report.Request(
                                        List.of(0.99), Tail.UPPER, OptionalDouble.empty(), given, time.get()),
                                new Page(item.model(), ""))
                        .fill();
        };
    }
}
