package org.aep4j.bench.race;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.regex.Pattern;
import org.aep4j.Backend;
import org.aep4j.Engine;
import org.aep4j.InvalidInputException;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.cli.compare.MethodCatalogue;
import org.aep4j.formats.document.Numbers;
import org.aep4j.formats.output.OutputFile;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bench.jar race}. */
@Command(
        name = "race",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        description = "Times every method and SSJ to four tolerances, and draws the GAEP paper's figures.")
public final class RaceCommand implements Callable<Integer> {
    private static final Duration WARM_UP = Duration.ofSeconds(25);
    private static final Duration WARM_UP_CALL = Duration.ofMillis(20);
    private static final int WARM_UP_BITS = 8;

    private enum Part {
        TIMES,
        POINTS,
        PAPER
    }

    @Option(names = "--cap", paramLabel = "SECONDS", description = "The longest that one run may take.")
    double cap = 10;

    @Option(names = "--threads", description = "For every contender.")
    int threads = 1;

    @Option(names = "--only", paramLabel = "REGEX", description = "The cases, such as 'd=3 gumbel'.")
    Pattern only = Pattern.compile("d=");

    @Option(names = "--parts", split = ",", description = "Some of times, points and paper.")
    Set<Part> parts = EnumSet.allOf(Part.class);

    @Option(names = "--out", description = "The page with all the times and the figures.")
    Path out = Path.of("race.html");

    public static int run(String... args) {
        return new CommandLine(new RaceCommand())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args);
    }

    @Override
    public Integer call() throws IOException {
        OutputFile file = new OutputFile(out);
        file.checkWritable();
        List<RaceProblem> problems = RaceProblem.all().stream()
                .filter(problem -> only.matcher(problem.name()).find())
                .toList();
        if (problems.isEmpty()) {
            throw new InvalidInputException("only", "matches no case");
        }
        RaceReport report = new RaceReport(System.out);
        try (Engine engine =
                Engine.builder().threads(threads).backend(Backend.VECTOR).build()) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            report.section(
                    "Setting",
                    "Threads: " + threads + ". Kernels: " + engine.backendName() + ". Cap: " + Numbers.format(cap)
                            + " s.");
            warmUp(engine, pool, problems);
            if (parts.contains(Part.TIMES)) {
                addTimes(report, new RaceTimer(engine, pool, cap), problems);
            }
            if (parts.contains(Part.POINTS)) {
                report.section("Points", "The same conditional integrand on both sides, with all overheads.");
                report.table(
                        Throughput.HEADER,
                        problems.stream()
                                .filter(Throughput::hasSameIntegrand)
                                .map(problem -> Throughput.row(engine, pool, problem))
                                .toList());
            }
            if (parts.contains(Part.PAPER)) {
                new PaperFigures(engine, Duration.ofNanos((long) (1e9 * cap / 3))).add(report);
            }
            pool.shutdown();
        }
        file.write(report.page::writeTo);
        return 0;
    }

    private static void warmUp(Engine engine, ForkJoinPool pool, List<RaceProblem> problems) {
        Options brief = Options.defaults().withTimeout(WARM_UP_CALL);
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP.toNanos(); ) {
            for (RaceProblem problem : problems) {
                for (Method method : List.of(
                        Method.AUTO,
                        Method.QUADRATURE,
                        Method.QMC,
                        Method.ADAPTIVE,
                        Method.AEP_E,
                        Method.GAEP_GRADIENT)) {
                    if (MethodCatalogue.takes(method, problem.model())) {
                        engine.cdf(problem.model(), problem.threshold(), brief.withMethod(method));
                    }
                }
                for (SsjBaseline baseline : SsjBaseline.values()) {
                    baseline.run(problem, WARM_UP_BITS, pool);
                }
            }
        }
    }

    private static void addTimes(RaceReport report, RaceTimer timer, List<RaceProblem> problems) {
        report.section(
                "Time to a tolerance",
                "In seconds. After ~ a figure is extrapolated at the fitted rate, or for Sobol points on the conditional integrand at 1/N if that is better. A - means that there is no rate, or that it would take over thirty years. The charts show measured times alone.");
        List<RaceTimes> all = new ArrayList<>();
        for (RaceProblem problem : problems) {
            RaceTimes times = timer.time(problem);
            report.print(RaceTimes.timesHeader(), times.times());
            all.add(times);
        }
        report.table(
                RaceTimes.HEADER,
                all.stream().flatMap(each -> each.summary().stream()).toList());
        report.page.charts(all.stream().map(RaceTimes::chart).toList());
        report.page.table(
                RaceTimes.timesHeader(),
                all.stream().flatMap(each -> each.times().stream()).toList());
    }
}
