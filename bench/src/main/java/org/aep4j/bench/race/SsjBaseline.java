package org.aep4j.bench.race;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import umontreal.ssj.hups.PointSetIterator;
import umontreal.ssj.hups.SobolSequence;
import umontreal.ssj.rng.MRG32k3a;

/** Randomised quasi-Monte Carlo as a user of SSJ writes it: Sobol points, a linear scramble and a digital shift. */
enum SsjBaseline {
    /** Counts the points whose sum is at most the threshold. */
    HITS("ssj-hits"),
    /**
     * Sequential conditioning, as in the engine's qmc: the product of each risk's probability of staying within its
     * limit.
     */
    CONDITIONAL("ssj-conditional");

    static final int REPLICATES = 16;
    /** Student's quantile for 99% and 15 degrees of freedom. */
    private static final double QUANTILE = 2.947;

    private static final int DIGITS = 31;

    final String id;

    SsjBaseline(String id) {
        this.id = id;
    }

    /** An estimate with its 99% half-width. */
    record Result(double cdf, double error, long points, double seconds) {}

    /** Each replicate has 2^bits points. */
    Result run(RaceProblem problem, int bits, ForkJoinPool pool) {
        long start = System.nanoTime();
        double[] means = pool.submit(() -> IntStream.range(0, REPLICATES)
                        .parallel()
                        .mapToDouble(replicate -> mean(problem, bits, replicate))
                        .toArray())
                .join();
        double mean = Arrays.stream(means).average().orElseThrow();
        double squares =
                Arrays.stream(means).map(each -> (each - mean) * (each - mean)).sum();
        return new Result(
                mean,
                QUANTILE * Math.sqrt(squares / (REPLICATES - 1) / REPLICATES),
                (long) REPLICATES << bits,
                (System.nanoTime() - start) / 1e9);
    }

    private double mean(RaceProblem problem, int bits, int replicate) {
        SobolSequence sobol = new SobolSequence(bits, DIGITS, problem.dimension() - (this == HITS ? 0 : 1));
        MRG32k3a random = new MRG32k3a();
        random.setSeed(
                new SplittableRandom(replicate).longs(6, 1, Integer.MAX_VALUE).toArray());
        sobol.leftMatrixScramble(random);
        sobol.addRandomShift(random);
        PlainRosenblatt rosenblatt = problem.dependence().newRosenblatt(problem.dimension());
        double[] shapes = problem.shapesInOrderOfDrawing();
        PointSetIterator point = sobol.iterator();
        double firstChance = cdf(shapes[0], problem.threshold());
        double sum = 0;
        for (int i = 0; i < 1 << bits; i++) {
            sum += this == HITS
                    ? hit(point, rosenblatt, shapes, problem.threshold())
                    : chance(point, rosenblatt, shapes, problem.threshold(), firstChance);
            point.resetToNextPoint();
        }
        return sum / (1 << bits);
    }

    private static double hit(PointSetIterator point, PlainRosenblatt rosenblatt, double[] shapes, double threshold) {
        double limit = threshold;
        for (int risk = 0; risk < shapes.length && limit >= 0; risk++) {
            limit -= quantile(shapes[risk], rosenblatt.quantile(risk, point.nextCoordinate()));
        }
        return limit >= 0 ? 1 : 0;
    }

    private static double chance(
            PointSetIterator point, PlainRosenblatt rosenblatt, double[] shapes, double threshold, double firstChance) {
        double limit = threshold;
        double weight = 1;
        for (int risk = 0; limit > 0; risk++) {
            double chance = risk == 0 ? firstChance : rosenblatt.cdf(risk, cdf(shapes[risk], limit));
            weight *= chance;
            if (risk == shapes.length - 1 || weight == 0) {
                return weight;
            }
            limit -= quantile(shapes[risk], rosenblatt.quantile(risk, chance * point.nextCoordinate()));
        }
        return 0;
    }

    private static double cdf(double shape, double x) {
        return 1 - Math.pow(1 + x, -shape);
    }

    private static double quantile(double shape, double uniform) {
        return Math.pow(1 - uniform, -1 / shape) - 1;
    }
}
