package org.aep4j.bench;

import java.io.IOException;
import org.openjdk.jmh.Main;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Prints the ratios of AEP, of {@code gaep}, {@code auto} or {@code quadratic}. {@code honesty} and {@code tolerances [FIRST COUNT]} check the stated errors. The rest goes to JMH.
 */
public final class Bench {
    private Bench() {}

    public static void main(String[] args) throws IOException, RunnerException {
        if (args.length == 0) {
            Ratios.print(System.out);
        } else if (args[0].equals("gaep")) {
            Ratios.printGaep(System.out);
        } else if (args[0].equals("honesty")) {
            Honesty.print(System.out);
        } else if (args[0].equals("auto")) {
            PaperRace.print(System.out);
        } else if (args[0].equals("quadratic")) {
            QuadraticRace.print(System.out);
        } else if (args[0].equals("tolerances")) {
            boolean chosen = args.length > 2;
            Tolerances.print(
                    System.out, chosen ? Integer.parseInt(args[1]) : 0, chosen ? Integer.parseInt(args[2]) : 80);
        } else {
            Main.main(args);
        }
    }
}
