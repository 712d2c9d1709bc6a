package org.aep4j;

import java.util.Collections;
import java.util.List;
import org.aep4j.internal.aggregate.ExpressionAggregate;
import org.aep4j.internal.aggregate.Problem;
import org.aep4j.internal.aggregate.TileAggregate;
import org.aep4j.internal.expression.Expression;
import org.aep4j.internal.joint.CopulaJoint;
import org.aep4j.internal.joint.Joint;
import org.aep4j.internal.joint.UserJoint;

/** Dependent risks, and the function of them whose distribution is wanted. Immutable. */
public final class Model {
    private final Problem problem;

    private Model(Aggregate aggregate, Joint joint) {
        this.problem = Problem.of(joint, TileAggregate.of(aggregate));
    }

    private static Aggregate sumOf(int dimension) {
        return new ExpressionAggregate(Expression.sum(Collections.nCopies(dimension, "")));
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
        return of(sumOf(marginals.size()), copula, marginals);
    }

    /**
     * The sum of risks with this joint cdf.
     *
     * @param lowerEnds the least value that each risk can take
     */
    public static Model sum(JointCdf jointCdf, double... lowerEnds) {
        return of(sumOf(lowerEnds.length), jointCdf, lowerEnds);
    }

    /**
     * Any function of risks with these marginals, joined by the copula.
     *
     * @throws InvalidInputException as for a sum, and if an expression is undefined on part of the support
     */
    public static Model of(Aggregate aggregate, Copula copula, Marginal... marginals) {
        return of(aggregate, copula, List.of(marginals));
    }

    /** See {@link #of(Aggregate, Copula, Marginal...)}. */
    public static Model of(Aggregate aggregate, Copula copula, List<? extends Marginal> marginals) {
        return new Model(aggregate, new CopulaJoint(copula, marginals));
    }

    /** Any function of risks with this joint cdf and these lower ends. */
    public static Model of(Aggregate aggregate, JointCdf jointCdf, double... lowerEnds) {
        return new Model(aggregate, new UserJoint(jointCdf, lowerEnds));
    }

    /** The number of risks. */
    public int dimension() {
        return problem.dimension();
    }

    Problem problem() {
        return problem;
    }
}
