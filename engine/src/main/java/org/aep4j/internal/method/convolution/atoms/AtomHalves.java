package org.aep4j.internal.method.convolution.atoms;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.aep4j.internal.method.convolution.latent.LatentNodes;

/**
 * The atomic part of the total, as the sum of two halves with about equally many atoms. A threshold then costs the sum
 * of those numbers, and not their product.
 */
final class AtomHalves {
    final AtomPlan plan;

    /** The steps of the two halves. */
    final int left;

    final int right;

    /** By term, its step. */
    private final int[] termSteps;

    /** The steps that add a term to a half, in order. */
    private final IntArrayList sums = new IntArrayList();

    /**
     * Lists what can end in a range.
     *
     * @param mostPairs of each half, and of all the terms' own convolutions
     */
    AtomHalves(AtomicPart part, PositionRange range, LatentNodes pilots, long mostPairs) {
        List<TermAtoms> terms = part.terms;
        AtomScale scale = part.scale;
        this.plan = new AtomPlan(scale, pilots);
        double constant = scale.position(part.portfolio.constant());
        PositionRange[] extents =
                terms.stream().map(term -> term.extent(scale.perOne())).toArray(PositionRange[]::new);
        int[] all = IntStream.range(0, terms.size()).toArray();
        PositionRange[] after = extentsFrom(all, extents, PositionRange.ZERO);
        long composites = terms.stream().filter(TermAtoms::isComposite).count();
        this.termSteps = new int[terms.size()];
        PositionRange before = new PositionRange(constant, constant);
        for (int k = 0; k < termSteps.length; k++) {
            PositionRange needed = range.before(before.plus(after[k + 1]));
            termSteps[k] = terms.get(k).addTo(plan, scale, needed, mostPairs / Math.max(composites, 1));
            before = before.plus(extents[k]);
        }
        int[][] halves = split();
        PositionRange[] ofLeft = extentsFrom(halves[0], extents, new PositionRange(constant, constant));
        PositionRange[] ofRight = extentsFrom(halves[1], extents, ofLeft[0]);
        PositionRange wholeRight = extentsFrom(halves[1], extents, PositionRange.ZERO)[0];
        this.left = addHalf(constant, halves[0], extentsFrom(halves[0], extents, wholeRight), range, mostPairs);
        this.right = addHalf(0, halves[1], ofRight, range, mostPairs);
    }

    /** By place in a list of terms, the extent of those from there on plus a rest. */
    private static PositionRange[] extentsFrom(int[] terms, PositionRange[] extents, PositionRange rest) {
        PositionRange[] from = new PositionRange[terms.length + 1];
        from[terms.length] = rest;
        for (int i = terms.length - 1; i >= 0; i--) {
            from[i] = from[i + 1].plus(extents[terms[i]]);
        }
        return from;
    }

    /** Gives each term, from the one with most atoms down, to the half with fewer combinations so far. */
    private int[][] split() {
        IntArrayList[] halves = {new IntArrayList(), new IntArrayList()};
        double[] logSizes = new double[2];
        IntStream.range(0, termSteps.length)
                .boxed()
                .sorted(Comparator.comparingInt(k -> -plan.step(termSteps[k]).size()))
                .forEachOrdered(k -> {
                    int half = logSizes[0] <= logSizes[1] ? 0 : 1;
                    halves[half].add(k.intValue());
                    logSizes[half] +=
                            StrictMath.log(Math.max(plan.step(termSteps[k]).size(), 1));
                });
        return new int[][] {halves[0].toIntArray(), halves[1].toIntArray()};
    }

    /** A half's first term is kept whole, since that costs no more than listing it. */
    private int addHalf(double start, int[] terms, PositionRange[] rest, PositionRange range, long mostPairs) {
        int sum = plan.add(AtomStep.certain(start));
        long limit = 0;
        for (int i = 0; i < terms.length; i++) {
            long most = i == 0 ? Long.MAX_VALUE : (limit - plan.pairs()) / (terms.length - i);
            sum = plan.addSum(sum, termSteps[terms[i]], range.before(rest[i + 1]), most);
            sums.add(sum);
            limit = i == 0 ? plan.pairs() + mostPairs : limit;
        }
        return sum;
    }

    /** The step of the whole sum. */
    SumStep whole(PositionRange range, long mostPairs) {
        return plan.sum(left, right, range, mostPairs);
    }

    /** The pairs of the two halves whose sums are in a range. */
    long pairsIn(PositionRange range) {
        double[] ofLeft = plan.step(left).positions;
        double[] ofRight = plan.step(right).positions;
        int[] from = HalfTails.countsUpTo(ofLeft, ofRight, Math.nextDown(range.low()));
        int[] to = HalfTails.countsUpTo(ofLeft, ofRight, range.high());
        return IntStream.range(0, from.length).mapToLong(i -> to[i] - from[i]).sum();
    }

    /** A bound on the mass that the halves lack, in one lane. */
    double pruned(double[][] masses, int lanes, int lane) {
        return AtomStep.pruned(masses[left], lanes, lane) + AtomStep.pruned(masses[right], lanes, lane);
    }

    /**
     * E[term·g(S)] over the atomic part, on the {@link AtomScale}, by term and then by lane. It is found backward, from
     * the derivatives of E[g(S)] by the masses of each half.
     */
    double[][] termMoments(double[][] masses, double[] byLeft, double[] byRight, int lanes) {
        double[][] derivatives = new double[masses.length][];
        derivatives[left] = byLeft;
        derivatives[right] = byRight;
        for (int i = sums.size() - 1; i >= 0; i--) {
            SumStep sum = (SumStep) plan.step(sums.getInt(i));
            derivatives[sum.first] = plan.step(sum.first).newBlock(lanes);
            derivatives[sum.second] = plan.step(sum.second).newBlock(lanes);
            sum.addDerivatives(
                    masses, derivatives[sums.getInt(i)], derivatives[sum.first], derivatives[sum.second], lanes);
        }
        double[][] moments = new double[termSteps.length][lanes];
        for (int k = 0; k < moments.length; k++) {
            int step = termSteps[k];
            double[] positions = plan.step(step).positions;
            for (int at = 0; at < positions.length * lanes; at++) {
                moments[k][at % lanes] += positions[at / lanes] * masses[step][at] * derivatives[step][at];
            }
        }
        return moments;
    }
}
