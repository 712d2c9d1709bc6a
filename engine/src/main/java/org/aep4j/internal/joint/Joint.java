package org.aep4j.internal.joint;

import org.aep4j.internal.kernel.Folded;

/** The joint distribution of the risks. Immutable. */
public interface Joint {
    int dimension();

    double lowerEnd(int risk);

    double upperEnd(int risk);

    /** The number of risks that are not constant. */
    default int varying() {
        int count = 0;
        for (int risk = 0; risk < dimension(); risk++) {
            count += lowerEnd(risk) < upperEnd(risk) ? 1 : 0;
        }
        return count;
    }

    /** The {@link Folded} probability that every risk is at its lower end. */
    double foldedAtLowerEnds();

    /** The kernel of the risks that are not constant, for offsets up to about this span above their lower ends. */
    JointKernel kernel(double span);
}
