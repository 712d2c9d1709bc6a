package org.aep4j.internal.method.cubes.aep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.aep4j.internal.method.cubes.frontier.Frontier;
import org.aep4j.internal.method.cubes.frontier.NodeBuffer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** AEP's decomposition and its passes, which need no model. */
class SimplexGeometryTest {
    @ParameterizedTest
    @CsvSource({"2, 3", "3, 4", "4, 15", "5, 21", "6, 63", "7, 92", "8, 255"})
    void aCubeAndTheSignedChildrenFillTheirSimplex(int dimension, int children) {
        SimplexTree tree = new SimplexTree(dimension);
        NodeBuffer simplexes = new Frontier(tree, children).nodes(2, 0, children);
        double simplexOverCube = tree.extrapolationFactor();
        double filled = 1 / simplexOverCube;
        for (int i = 0; i < children; i++) {
            filled += tree.signs(simplexes)[i] * Math.pow(Math.abs(tree.steps(simplexes)[i]) / tree.base(), dimension);
        }
        assertThat(tree.branching()).isEqualTo(children);
        assertThat(filled).isCloseTo(1, within(1e-13));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void anyRangeOfALevelHasTheSameSimplexesAsTheWholeLevel(int dimension) {
        SimplexTree tree = new SimplexTree(dimension);
        int all = (int) tree.nodes(4);
        NodeBuffer level = new Frontier(tree, all).nodes(4, 0, all);
        Frontier frontier = new Frontier(tree, 7);
        for (int first = 0; first + 7 <= all; first += 5) {
            NodeBuffer simplexes = frontier.nodes(4, first, 7);
            for (int column = 0; column < tree.columns(); column++) {
                assertThat(Arrays.copyOf(simplexes.column(column), 7))
                        .isEqualTo(Arrays.copyOfRange(level.column(column), first, first + 7));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8})
    void thePassesOfEveryAllowedDepthCoverEachLevelOnceAndFitTheBuffers(int dimension) {
        SimplexGeometry geometry = new SimplexGeometry(dimension);
        int deepest = geometry.depthLimit.deepest();
        assertThat(deepest).isLessThanOrEqualTo(geometry.tree.deepestExactLevel());
        for (int depth = 1; depth <= deepest; depth++) {
            int covered = 0;
            List<StencilPass> passes = geometry.passes(depth);
            for (StencilPass pass : passes) {
                assertThat(pass.firstLevel()).isEqualTo(covered + 1);
                assertThat(pass.stencil().offsets.length).isLessThanOrEqualTo(Stencil.BLOCK_POINTS);
                covered = pass.lastLevel();
            }
            assertThat(covered).isEqualTo(depth);
        }
    }
}
