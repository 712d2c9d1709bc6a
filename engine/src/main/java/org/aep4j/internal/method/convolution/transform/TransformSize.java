package org.aep4j.internal.method.convolution.transform;

/**
 * What a transform holds and costs, and how far its discretisation moves the variable. Given that the sum is in a tail
 * of probability p, the mean move is at most {@code displacement + rareDisplacement/p} steps.
 *
 * @param points the values of a conditional cdf for each latent node
 * @param transforms how many FFTs it takes for each latent node, or what its work equals
 */
public record TransformSize(long bytes, long points, double transforms, double displacement, double rareDisplacement) {
    static final TransformSize NONE = new TransformSize(0, 0, 0, 0, 0);

    /** With another, of whose variable there are expected to be so many copies. */
    TransformSize plus(TransformSize other, double copies) {
        return new TransformSize(
                bytes + other.bytes,
                points + other.points,
                transforms + other.transforms,
                displacement + copies * other.displacement,
                rareDisplacement + copies * other.rareDisplacement);
    }
}
