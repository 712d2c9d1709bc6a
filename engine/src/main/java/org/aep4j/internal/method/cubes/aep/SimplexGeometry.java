package org.aep4j.internal.method.cubes.aep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aep4j.internal.method.cubes.levels.DepthLimit;

/**
 * The simplex tree and the stencils of one dimension, and the division of levels into passes. They depend on no model,
 * so an engine keeps them for all its calls. Thread-safe.
 */
final class SimplexGeometry {
    /** The paper proves that AEP-E converges up to this dimension. */
    static final int LARGEST_DIMENSION = 8;

    /**
     * By dimension, the most levels that a stencil spans. Deeper stencils share more corners and coordinates, until
     * they outgrow the processor's caches. Chosen, not fitted; affects only the cost.
     */
    private static final int[] DEEPEST_STENCIL = {0, 1, 5, 4, 3, 3, 2, 2, 1};

    /**
     * By dimension, the most levels in one pass. Successive levels are computed together where they have many corners
     * in common. Chosen, not fitted; affects only the cost.
     */
    private static final int[] LEVELS_PER_PASS = {0, 1, 3, 2, 1, 1, 1, 1, 1};

    final SimplexTree tree;
    final DepthLimit depthLimit;

    /** The stencil of the look-ahead and of the box bounds. */
    final Stencil boundingBoxAndCube;

    /** The stencils built so far, by their depth and their number of masses. */
    private final Map<Integer, Stencil> stencils = new HashMap<>();

    SimplexGeometry(int dimension) {
        tree = new SimplexTree(dimension);
        depthLimit = new DepthLimit(dimension, tree.branching(), "");
        boundingBoxAndCube = StencilBuilder.boundingBoxAndCube(tree);
    }

    /** The pass that computes one level alone. */
    StencilPass pass(int level) {
        return pass(level, 1);
    }

    /**
     * The passes that compute levels 1 to {@code lastLevel}, in order. They depend only on that level and the
     * dimension, so the bits of the result do not depend on threads or memory.
     */
    List<StencilPass> passes(int lastLevel) {
        List<StencilPass> passes = new ArrayList<>();
        for (int level = lastLevel; level >= 1; ) {
            StencilPass pass = pass(level, LEVELS_PER_PASS[tree.dimension()]);
            passes.add(pass);
            level = pass.firstLevel() - 1;
        }
        Collections.reverse(passes);
        return passes;
    }

    /** The pass that computes up to {@code mostLevels} levels, ending at {@code lastLevel}. */
    synchronized StencilPass pass(int lastLevel, int mostLevels) {
        // The stencil spans at most half the levels, so that even a shallow pass has root simplexes for every lane.
        int depth = Math.min(DEEPEST_STENCIL[tree.dimension()], (lastLevel + 1) / 2);
        int levels = Math.min(mostLevels, depth);
        int key = depth * LARGEST_DIMENSION + levels;
        Stencil stencil = stencils.get(key);
        if (stencil == null) {
            stencil = StencilBuilder.lastLevels(tree, depth, levels);
            stencils.put(key, stencil);
        }
        int rootLevel = lastLevel - depth + 1;
        return new StencilPass(stencil, rootLevel, tree.nodes(rootLevel), lastLevel);
    }
}
