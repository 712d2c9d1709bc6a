package org.aep4j.internal.method.cubes.aep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aep4j.internal.method.cubes.levels.DepthLimit;

/** The tree and the stencils of one dimension, kept for all of an engine's calls. Safe to share between threads. */
final class SimplexGeometry {
    static final int LARGEST_DIMENSION = 8;

    /** By dimension: deeper stencils share more corners and coordinates, until they outgrow the caches. */
    private static final int[] DEEPEST_STENCIL = {0, 1, 5, 4, 3, 3, 2, 2, 1};

    /** By dimension: how many successive levels have enough corners in common to be worth computing together. */
    private static final int[] LEVELS_TOGETHER = {0, 1, 3, 2, 1, 1, 1, 1, 1};

    final SimplexTree tree;
    final DepthLimit depthLimit;
    final Stencil boundingBoxAndCube;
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

    /** The passes that compute the levels up to a known last one. They depend on nothing else, so nor do the bits. */
    List<StencilPass> passes(int lastLevel) {
        List<StencilPass> passes = new ArrayList<>();
        for (int level = lastLevel; level >= 1; ) {
            StencilPass pass = pass(level, LEVELS_TOGETHER[tree.dimension()]);
            passes.add(pass);
            level = pass.firstLevel() - 1;
        }
        Collections.reverse(passes);
        return passes;
    }

    synchronized StencilPass pass(int lastLevel, int mostLevels) {
        // Half the depth is left to the frontier, so that a shallow pass too has simplexes for every lane.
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
