package org.aep4j.internal.method.cubes.gaep;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.numerics.kernel.KernelSource;

/** Lists the cubes of GAEP's first levels under the gradient rule, for display. It computes no mass. */
public final class CubeListing {
    /** The most cubes in a list. Chosen, not fitted; affects only which requests are refused. */
    private static final int MOST_LISTED = 20_000;

    /**
     * A cube, by two opposite corners. Each has a coordinate for every risk, constants included.
     *
     * @param sign ±1, with which its mass enters the sum
     * @param nearCorner the corner that it shares with its quasi-simplex
     */
    public record SignedCube(int level, int sign, DoubleList nearCorner, DoubleList splitPoint) {}

    private CubeListing() {}

    /** The cubes in order of level. There are none if the probability needs no decomposition. */
    public static List<SignedCube> list(
            AggregationProblem problem, double threshold, int levels, KernelSource kernels) {
        Gaep.cornerRefusal(problem, "GAEP").ifPresent(Refusal::raise);
        problem.refusalUnlessIncreasing().ifPresent(Refusal::raise);
        RootQuasiSimplex region = new RootQuasiSimplex(problem, threshold);
        if (region.trivialProbability().isPresent()) {
            return List.of();
        }
        QuasiSimplexEvaluator evaluator = new QuasiSimplexEvaluator(
                new CompiledCorners(region, SplitRuleKind.GRADIENT), region.newKernel(), kernels);
        List<SignedCube> cubes = new ArrayList<>();
        NodeBuffer nodes = evaluator.root();
        for (int level = 1; level <= levels && nodes.size() > 0; level++) {
            Require.that(
                    cubes.size() + nodes.size() <= MOST_LISTED,
                    "levels",
                    "at most " + (level - 1) + " here, to list no more than " + MOST_LISTED + " cubes",
                    levels);
            double[][] nearCorners = nodes.columns(0, region.dimension);
            double[][] splitPoints = evaluator.splitPoints(nodes);
            for (int i = 0; i < nodes.size(); i++) {
                cubes.add(new SignedCube(
                        level,
                        (int) region.signs(nodes)[i],
                        point(region, nearCorners, i),
                        point(region, splitPoints, i)));
            }
            nodes = level < levels ? evaluator.children(nodes) : nodes;
        }
        return cubes;
    }

    private static DoubleList point(RootQuasiSimplex region, double[][] byAxis, int node) {
        return DoubleList.of(region.point(
                Arrays.stream(byAxis).mapToDouble(axis -> axis[node]).toArray()));
    }
}
