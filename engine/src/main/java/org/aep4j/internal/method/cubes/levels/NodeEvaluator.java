package org.aep4j.internal.method.cubes.levels;

import org.aep4j.internal.method.cubes.frontier.NodeBuffer;

/** A method's tree, as the {@link MissedMassEstimator} sees it. It is used from one thread. */
public interface NodeEvaluator {
    /**
     * One node's measurements.
     *
     * @param box the mass of a box round the node
     * @param share the cube's volume over the box's
     * @param boxSquares the sum of the squares of the values that the box's mass is the difference of
     */
    record Reading(double box, double cube, double share, double sign, double boxSquares, double cubeSquares) {}

    int mostChildren();

    int evaluationsPerNode();

    int deepestLevel();

    /** What extrapolation multiplies the last level by. */
    double extrapolationFactor();

    /** The fastest fall of the changes that is believed. A kink or a thin layer may slow a faster one at any level. */
    double fastestRate();

    /** The volume of a node's children's boxes over that of its own, or a typical figure. */
    double evenShrinkage();

    /** The rounding of a coordinate as a share of the size of this level's nodes, unless that is counted elsewhere. */
    double blur(int level);

    NodeBuffer root();

    NodeBuffer children(NodeBuffer parents);

    Reading[] measure(NodeBuffer nodes, int level);
}
