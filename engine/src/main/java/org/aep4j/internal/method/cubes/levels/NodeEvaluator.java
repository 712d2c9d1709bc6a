package org.aep4j.internal.method.cubes.levels;

import org.aep4j.internal.method.cubes.frontier.NodeBuffer;

/**
 * What the error estimate needs from AEP's or GAEP's tree: its rates of convergence, and the children and the masses of
 * chosen nodes. A node is a simplex or a quasi-simplex. Used from one thread.
 */
public interface NodeEvaluator {
    /**
     * The masses of one node.
     *
     * @param box the mass of its bounding box
     * @param cube the mass of its cube
     * @param volumeRatio the cube's volume over the box's
     * @param sign ±1, with which the cube's mass enters the sum
     * @param boxSquares the sum of the squared cdf values in the box's mass, which measures its rounding error
     * @param cubeSquares the same for the cube
     */
    record NodeMasses(
            double box, double cube, double volumeRatio, double sign, double boxSquares, double cubeSquares) {}

    int mostChildren();

    /** The evaluations that {@link #evaluate} makes for each node. */
    int evaluationsPerNode();

    /** The deepest level whose nodes can be represented. */
    int deepestLevel();

    /** The factor c on the last level in P*_n = P_(n−1) + c·m_n. It is 1 for a method that does not extrapolate. */
    double extrapolationFactor();

    /**
     * The least ratio of successive changes in P*_n that the error estimate assumes. A faster rate that has been
     * observed may end at any level, at a kink or a thin layer of mass.
     */
    double fastestRate();

    /** The total volume of the bounding boxes of a node's children over that of its own, or a typical value. */
    double boxVolumeDecay();

    /**
     * The rounding error of a coordinate over the size of this level's nodes. It is 0 if the method accounts for its
     * rounding mass elsewhere.
     */
    double relativeCoordinateError(int level);

    NodeBuffer root();

    NodeBuffer children(NodeBuffer parents);

    /** The masses of each of these nodes, which are of the given level. */
    NodeMasses[] evaluate(NodeBuffer nodes, int level);
}
