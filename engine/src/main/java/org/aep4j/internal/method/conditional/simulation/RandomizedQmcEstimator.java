package org.aep4j.internal.method.conditional.simulation;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.Probability;
import org.jspecify.annotations.Nullable;

/** Quasi-Monte Carlo: independent scrambles of one Sobol sequence, doubled together. Their scatter is the error. */
final class RandomizedQmcEstimator implements Estimator {
    static final int COUNT = 32;
    /** Student's quantile for 99% and 31 degrees of freedom. */
    private static final double QUANTILE = 2.745;
    /** For each point in the rim there are 2^this in the bulk. */
    private static final int RIM_BITS = 2;

    static final int LEAST_POINTS = COUNT * ((1 << RIM_BITS) + 1);

    private static final int MOST_TASKS_PER_REPLICATE = 8;
    /** −log 0.005: a region that N points all miss has at most this over N of the mass. */
    private static final double UNSEEN = 5.3;
    /** An estimate that rests on fewer points than this, in effect, says little about its own scatter. */
    private static final double FEWEST_EFFECTIVE_POINTS = 300;
    /** No doubling truly gains more than 2^1.5. An error that seems to has been lucky. */
    private static final double BEST_GAIN = 2.83;

    private final SamplerPool samplers;
    private final Sobol sobol;
    private final BoundaryStratification strata;
    private final int dimension;
    private final boolean mayJump;
    private final boolean hasRareCombinations;

    /** By side, once it has been the smaller. */
    private final @Nullable UnreachedCorners[] corners = new UnreachedCorners[2];

    private final long[] seeds;
    private final WeightedSums[] bulk = newTallies(COUNT);
    private final WeightedSums[] rim = newTallies(COUNT);
    /** Each replicate has 2^bits points in the bulk, or none while this is −1. */
    private int bits = -1;

    private int plannedBits;
    private double scatter;

    RandomizedQmcEstimator(Integrand experiment, SamplerPool samplers, Sobol sobol, long seed) {
        this.samplers = samplers;
        this.sobol = sobol;
        this.dimension = experiment.dimension();
        this.strata = new BoundaryStratification(dimension);
        this.mayJump = experiment.mayJump();
        this.hasRareCombinations = experiment.hasRareCombinations();
        this.seeds = new SplittableRandom(seed).longs(2 * COUNT).toArray();
    }

    private static WeightedSums[] newTallies(int count) {
        return Stream.generate(WeightedSums::new).limit(count).toArray(WeightedSums[]::new);
    }

    private static long points(int bits) {
        return (long) LEAST_POINTS << (bits - RIM_BITS);
    }

    @Override
    public long plan(double wantedError, long mostPoints) {
        plannedBits = bits + 1;
        if (bits < 0) {
            plannedBits = Long.numberOfTrailingZeros(strata.leastPoints() / COUNT);
            // A loose tolerance can be met with room for all that so few points may miss.
            while (plannedBits > RIM_BITS
                    && (points(plannedBits) > mostPoints
                            || wantedError * (double) points(plannedBits) > 100 * UNSEEN)) {
                plannedBits--;
            }
        }
        return plannedBits > Sobol.BITS ? Long.MAX_VALUE : points(plannedBits);
    }

    @Override
    public void follow(long points) {
        plannedBits = RIM_BITS + Long.numberOfTrailingZeros(points / LEAST_POINTS);
    }

    @Override
    public boolean extend() {
        int from = bits < 0 ? 0 : 1 << bits;
        int fresh = (1 << plannedBits) - from;
        int parts = Math.min(Math.max(fresh >> 14, 1), MOST_TASKS_PER_REPLICATE);
        WeightedSums[] bulkParts = newTallies(COUNT * parts);
        WeightedSums[] rimParts = newTallies(COUNT * parts);
        boolean finished = samplers.run(COUNT * parts, (sampler, task) -> {
            int first = from + task % parts * (fresh / parts);
            return sample(sampler, task / parts, false, first, fresh / parts, bulkParts[task])
                    && sample(
                            sampler,
                            task / parts,
                            true,
                            first >> RIM_BITS,
                            (fresh / parts) >> RIM_BITS,
                            rimParts[task]);
        });
        if (finished) {
            for (int task = 0; task < COUNT * parts; task++) {
                bulk[task / parts].add(bulkParts[task]);
                rim[task / parts].add(rimParts[task]);
            }
            bits = plannedBits;
            scatter = Math.max(halfWidth(smallerSide()), scatter / BEST_GAIN);
        }
        return finished;
    }

    private boolean sample(Sampler sampler, int replicate, boolean inRim, int first, int count, WeightedSums tally) {
        Sobol points = sobol.scrambled(
                dimension + (inRim ? 1 : 0), plannedBits, new SplittableRandom(seeds[2 * replicate + (inRim ? 1 : 0)]));
        double[] weights = new double[Sampler.TILE];
        boolean[] atEdge = new boolean[inRim ? Sampler.TILE : 0];
        for (int done = 0; done < count; done += Sampler.TILE) {
            int size = Math.min(Sampler.TILE, count - done);
            if (inRim) {
                strata.loadRim(points, first + done, sampler, weights, atEdge, size);
            } else {
                strata.loadBulk(points, first + done, sampler, weights, size);
            }
            if (!samplers.sample(sampler, size)) {
                return false;
            }
            tally.add(sampler, weights, size);
            if (inRim && mayJump) {
                tally.noteEdge(sampler, atEdge, size);
            }
        }
        return true;
    }

    private static WeightedSums total(WeightedSums[] tallies) {
        WeightedSums total = new WeightedSums();
        for (WeightedSums tally : tallies) {
            total.add(tally);
        }
        return total;
    }

    private double mean(int side) {
        return (1 - strata.rimMass()) * total(bulk).mean(side)
                + strata.rimMass() * total(rim).mean(side);
    }

    private int smallerSide() {
        return mean(0) <= mean(1) ? 0 : 1;
    }

    /** From what each replicate adds to the two ratios, beyond its share. */
    private double halfWidth(int side) {
        WeightedSums allBulk = total(bulk);
        WeightedSums allRim = total(rim);
        double scale = Math.max(mean(side), Double.MIN_NORMAL);
        double squares = 0;
        for (int i = 0; i < COUNT; i++) {
            double residual = (1 - strata.rimMass()) * residual(bulk[i], allBulk, side)
                    + strata.rimMass() * residual(rim[i], allRim, side);
            squares += (residual / scale) * (residual / scale);
        }
        return QUANTILE * scale * Math.sqrt(squares * COUNT / (COUNT - 1));
    }

    private static double residual(WeightedSums part, WeightedSums all, int side) {
        return all.weight == 0 ? 0 : (part.sums[side] - all.mean(side) * part.weight) / all.weight;
    }

    @Override
    public Probability result() {
        int side = smallerSide();
        double tail = mean(side);
        WeightedSums allBulk = total(bulk);
        WeightedSums allRim = total(rim);
        double bulkShare = (1 - strata.rimMass()) / allBulk.weight;
        double rimShare = strata.rimMass() / allRim.weight;
        double squares = bulkShare * bulkShare * allBulk.squares[side] + rimShare * rimShare * allRim.squares[side];
        long bulkPoints = (long) COUNT << bits;
        boolean trusted =
                bulkPoints >= strata.leastPoints() && squares > 0 && tail * tail > FEWEST_EFFECTIVE_POINTS * squares;
        // The most that the integrand may be in a region that every replicate has missed. A rare component can begin
        // just short of the rim, where only the rim's points show it.
        double unseen = !trusted ? 1 : mayJump ? Math.max(allBulk.largest[side], allRim.largestAtEdge[side]) : 0;
        double unseenInRim = mayJump ? rimShare * allRim.largest[side] : 0;
        return Probability.ofTail(
                tail,
                side == 1,
                scatter + UNSEEN * (unseen / (double) bulkPoints + unseenInRim) + massInCorners(side, bulkPoints));
    }

    private double massInCorners(int side, long bulkPoints) {
        if (!hasRareCombinations) {
            return 0;
        }
        UnreachedCorners known = corners[side];
        if (known == null) {
            known = Checkpoint.<@Nullable UnreachedCorners>attempt(
                    () -> samplers.withOne(sampler -> new UnreachedCorners(sampler, side == 1)), () -> null);
            corners[side] = known;
        }
        // Without time for the search, nothing limits what the corners hold but the number of points.
        return known == null
                ? UNSEEN / (double) bulkPoints
                : known.unreachedMass(strata, bulkPoints, bulkPoints >> RIM_BITS, UNSEEN);
    }
}
