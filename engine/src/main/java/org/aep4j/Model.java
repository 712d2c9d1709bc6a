package org.aep4j;

import java.util.List;
import org.aep4j.internal.joint.CopulaJoint;
import org.aep4j.internal.joint.Joint;
import org.aep4j.internal.joint.UserJoint;

/** Dependent risks, and the function of them whose distribution is wanted. Immutable. */
public final class Model {
    private final Joint joint;

    private Model(Joint joint) {
        this.joint = joint;
    }

    /**
     * The sum of risks with these marginals, joined by the copula.
     *
     * @throws InvalidInputException if there is no marginal, or the copula is not valid in this dimension
     */
    public static Model sum(Copula copula, Marginal... marginals) {
        return sum(copula, List.of(marginals));
    }

    /** See {@link #sum(Copula, Marginal...)}. */
    public static Model sum(Copula copula, List<? extends Marginal> marginals) {
        return new Model(new CopulaJoint(copula, marginals));
    }

    /**
     * The sum of risks with this joint cdf.
     *
     * @param lowerEnds the least value that each risk can take
     */
    public static Model sum(JointCdf jointCdf, double... lowerEnds) {
        return new Model(new UserJoint(jointCdf, lowerEnds));
    }

    /** The number of risks. */
    public int dimension() {
        return joint.dimension();
    }

    Joint joint() {
        return joint;
    }
}
