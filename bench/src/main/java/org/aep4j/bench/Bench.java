package org.aep4j.bench;

import java.io.IOException;
import org.openjdk.jmh.Main;
import org.openjdk.jmh.runner.RunnerException;

/** Prints the ratios of AEP, or of {@code gaep}; {@code honesty} checks the stated errors. The rest goes to JMH. */
public final class Bench {
    private Bench() {}

    public static void main(String[] args) throws IOException, RunnerException {
        if (args.length == 0) {
            Ratios.print(System.out);
        } else if (args[0].equals("gaep")) {
            Ratios.printGaep(System.out);
        } else if (args[0].equals("honesty")) {
            Honesty.print(System.out);
        } else {
            Main.main(args);
        }
    }
}
