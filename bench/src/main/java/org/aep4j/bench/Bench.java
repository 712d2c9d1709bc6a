package org.aep4j.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.aep4j.Options;
import org.aep4j.bench.kernels.FftRace;
import org.aep4j.bench.kernels.PeakShares;
import org.aep4j.bench.race.RaceCommand;
import org.aep4j.bench.timeouts.Timeouts;
import org.openjdk.jmh.Main;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the measurement that the first argument names, as docs/performance.md lists them. Other arguments go to JMH. */
public final class Bench {
    private Bench() {}

    public static void main(String[] args) throws IOException, RunnerException {
        PrintStream out = System.out;
        switch (args.length == 0 ? "aep" : args[0]) {
            case "aep" -> Ratios.print(out);
            case "gaep" -> Ratios.printGaep(out);
            case "honesty" -> ErrorCoverage.print(out);
            case "auto" -> PaperRace.print(out);
            case "quadratic" -> QuadraticRace.print(out);
            case "sweep" -> SweepCost.print(out);
            case "tables" -> LossTables.print(out);
            case "faults" -> System.exit(Faults.run(out));
            case "grid" -> GridScaling.print(out);
            case "race" -> System.exit(RaceCommand.run(Arrays.copyOfRange(args, 1, args.length)));
            case "fft" -> FftRace.print(out);
            case "peak" -> PeakShares.print(out);
            case "latency" -> Latency.print(out);
            case "timeouts" -> System.exit(Timeouts.run(out, word(args, 1, "")));
            case "tolerances" -> Tolerances.print(out, number(args, 1, 0), number(args, 2, 80));
            case "mixtures" -> HardModels.printMixtures(out, number(args, 1, 0), number(args, 2, 4000));
            case "nestings" ->
                Nestings.measure(out, number(args, 1, 0), number(args, 2, 1000), Options.defaults())
                        .printTable(out);
            case "portfolios" ->
                System.exit(Portfolios.run(
                        out,
                        number(args, 1, 0),
                        number(args, 2, 780),
                        word(args, 3, "all"),
                        word(args, 4, "convolution")));
            case "references" -> System.exit(ReferencePortfolios.run(out, word(args, 1, "")));
            case "release" -> ReleaseRace.print(out, Path.of(word(args, 1, "")));
            case "scaling" -> PortfolioScaling.print(out);
            case "peer-row" ->
                PortfolioJob.printPeerRow(
                        out, Double.parseDouble(args[1]), Double.parseDouble(args[2]), Double.parseDouble(args[3]));
            case "singularities" -> HardModels.printSingularities(out, number(args, 1, 0), number(args, 2, 100));
            default -> Main.main(args);
        }
    }

    private static String word(String[] args, int index, String otherwise) {
        return args.length > index ? args[index] : otherwise;
    }

    private static int number(String[] args, int index, int otherwise) {
        return args.length > index ? Integer.parseInt(args[index]) : otherwise;
    }
}
