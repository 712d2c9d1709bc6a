package org.aep4j.bench;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.aep4j.Accuracy;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Model;
import org.aep4j.Options;

/** What a sweep of 100,000 thresholds costs in single thresholds, and how far it is from them. */
final class SweepCost {
    private static final int THRESHOLDS = 100_000;
    private static final int SINGLES = 100;
    private static final Options OPTIONS = Options.defaults().withAccuracy(Accuracy.absolute(1e-8));

    private SweepCost() {}

    static void print(PrintStream out) {
        out.println("d  seconds  evaluations  in single thresholds  not converged  largest difference / errors");
        try (Engine engine = Engine.create()) {
            for (PaperModel paper : List.of(PaperModel.THREE, PaperModel.FOUR)) {
                Model model = paper.model("lomax");
                List<Estimate> swept = new ArrayList<>();
                long start = System.nanoTime();
                engine.sweep(
                        model,
                        () -> IntStream.range(0, THRESHOLDS)
                                .mapToDouble(i -> 0.01 * Math.pow(1e8, i / (THRESHOLDS - 1.0))),
                        OPTIONS,
                        swept::add);
                double seconds = (double) (System.nanoTime() - start) / 1e9;
                double singles = 0;
                double worst = 0;
                for (int i :
                        new SplittableRandom(1).ints(SINGLES, 0, THRESHOLDS).toArray()) {
                    Estimate read = swept.get(i);
                    Estimate alone = engine.cdf(model, read.threshold(), OPTIONS);
                    singles += (double) alone.evaluations() / SINGLES;
                    worst = Math.max(worst, Math.abs(read.cdf() - alone.cdf()) / (read.error() + alone.error()));
                }
                long evaluations =
                        swept.stream().mapToLong(Estimate::evaluations).sum();
                out.printf(
                        Locale.ROOT,
                        "%d  %7.2f  %11d  %20.0f  %13d  %.2f%n",
                        paper.dimension,
                        seconds,
                        evaluations,
                        (double) evaluations / singles,
                        swept.stream().filter(estimate -> !estimate.converged()).count(),
                        worst);
            }
        }
    }
}
