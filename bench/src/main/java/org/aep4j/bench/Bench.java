package org.aep4j.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.util.Arrays;
import org.aep4j.bench.race.RaceCommand;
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
            case "honesty" -> Honesty.print(out);
            case "auto" -> PaperRace.print(out);
            case "quadratic" -> QuadraticRace.print(out);
            case "sweep" -> Sweeps.print(out);
            case "grid" -> Grids.print(out);
            case "race" -> System.exit(RaceCommand.run(Arrays.copyOfRange(args, 1, args.length)));
            case "latency" -> Latency.print(out);
            case "tolerances" ->
                Tolerances.print(
                        out,
                        args.length > 2 ? Integer.parseInt(args[1]) : 0,
                        args.length > 2 ? Integer.parseInt(args[2]) : 80);
            default -> Main.main(args);
        }
    }
}
