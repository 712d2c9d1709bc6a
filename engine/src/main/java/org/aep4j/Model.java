package org.aep4j;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.ExpressionAggregate;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.envelope.AggregateEnvelope;
import org.aep4j.internal.model.envelope.DistributionEnvelope;
import org.aep4j.internal.model.envelope.QuadraticEnvelope;
import org.aep4j.internal.model.expression.Expression;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.joint.JointDistribution;
import org.aep4j.internal.model.joint.UserJoint;
import org.aep4j.internal.model.quadratic.ChiSquares;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.aep4j.internal.model.quadratic.QuadraticReduction;
import org.aep4j.internal.recipe.Recipe;
import org.jspecify.annotations.Nullable;

/**
 * Dependent risks, and the function of them whose distribution is wanted. Immutable. It is serialisable if any parts of
 * your own are, and then gives the same bits wherever it is read.
 */
public final class Model implements Serializable {
    private static final long serialVersionUID = 1;

    /** A model has one of these two. */
    private final transient @Nullable AggregationProblem problem;

    private final transient @Nullable QuadraticForm form;

    /** Not transient: a serialiser that copies fields and passes over {@link #writeReplace}, as Kryo does, keeps it. */
    private final Recipe recipe;

    private transient volatile @Nullable Model remade;
    private transient volatile @Nullable DistributionEnvelope envelope;

    private Model(Aggregate aggregate, JointDistribution joint, String factory, Object... arguments) {
        this.problem = AggregationProblem.of(joint, TileAggregate.of(aggregate));
        this.form = null;
        this.recipe = Recipe.of(Model.class, factory, arguments);
    }

    private Model(QuadraticForm form, String factory, Object... arguments) {
        this.problem = null;
        this.form = form;
        this.recipe = Recipe.of(Model.class, factory, arguments);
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
        return new Model(sumOf(marginals.size()), new CopulaJoint(copula, marginals), "sum", copula, marginals);
    }

    /**
     * The sum of risks with this joint cdf.
     *
     * @param lowerEnds the least value that each risk can take
     */
    public static Model sum(JointCdf jointCdf, double... lowerEnds) {
        return new Model(sumOf(lowerEnds.length), new UserJoint(jointCdf, lowerEnds), "sum", jointCdf, lowerEnds);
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
        return new Model(aggregate, new CopulaJoint(copula, marginals), "of", aggregate, copula, marginals);
    }

    /** Any function of risks with this joint cdf and these lower ends. */
    public static Model of(Aggregate aggregate, JointCdf jointCdf, double... lowerEnds) {
        return new Model(aggregate, new UserJoint(jointCdf, lowerEnds), "of", aggregate, jointCdf, lowerEnds);
    }

    /**
     * x'·matrix·x + linear'·x + constant, of a normal vector x. The eigenvalues are found here, so keep the model for many
     * calls. The covariance may be singular, and of the matrix only the symmetric part counts.
     *
     * @throws InvalidInputException if sizes differ, or the covariance is not symmetric and positive semi-definite
     */
    public static Model quadratic(
            double[] mean, double[][] covariance, double[][] matrix, double[] linear, double constant) {
        return new Model(
                QuadraticReduction.ofPolynomial(mean, covariance, matrix, linear, constant),
                "quadratic",
                mean,
                covariance,
                matrix,
                linear,
                constant);
    }

    /** delta'·x + x'·gamma·x/2 + constant, and otherwise as {@link #quadratic}. */
    public static Model deltaGamma(
            double[] mean, double[][] covariance, double[] delta, double[][] gamma, double constant) {
        return new Model(
                QuadraticReduction.ofGreeks(mean, covariance, delta, gamma, constant),
                "deltaGamma",
                mean,
                covariance,
                delta,
                gamma,
                constant);
    }

    /**
     * Σ weights·χ²(df, noncentrality) + normalSd·Z + constant, with independent terms. A noncentrality is the sum of the
     * squared means, and a df need not be whole.
     *
     * @throws InvalidInputException if sizes differ, a df is not positive, or a noncentrality or the sd is negative
     */
    public static Model chiSquares(
            double[] weights, double[] df, double[] noncentrality, double normalSd, double constant) {
        return new Model(
                ChiSquares.of(weights, df, noncentrality, normalSd, constant),
                "chiSquares",
                weights,
                df,
                noncentrality,
                normalSd,
                constant);
    }

    /** The number of risks, or of a quadratic model's variables or terms. */
    public int dimension() {
        QuadraticForm quadratic = form();
        return quadratic == null ? problem().dimension() : quadratic.dimension();
    }

    /** Whether this is the plain sum of risks that have marginals, so that each has figures of its own. */
    public boolean isSumOfMarginals() {
        return form() == null && problem().aggregate().isSum() && problem().joint() instanceof CopulaJoint;
    }

    /** Threads that race here make equal outlines. */
    DistributionEnvelope envelope() {
        DistributionEnvelope known = envelope;
        if (known == null) {
            QuadraticForm quadratic = form();
            known = quadratic == null ? AggregateEnvelope.of(problem()) : QuadraticEnvelope.of(quadratic);
            envelope = known;
        }
        return known;
    }

    private Object writeReplace() {
        return recipe;
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("a model is stored as the call that made it");
    }

    /** This model, or one made from its recipe if this is a copy without the transient fields. */
    private Model complete() {
        if (problem != null || form != null) {
            return this;
        }
        Model known = remade;
        if (known == null) {
            known = (Model) recipe.make();
            remade = known;
        }
        return known;
    }

    @Nullable
    QuadraticForm form() {
        return complete().form;
    }

    AggregationProblem problem() {
        AggregationProblem risks = complete().problem;
        if (risks == null) {
            throw new InvalidInputException(
                    "model",
                    "is quadratic, and bounds need marginals or a joint cdf; cdf with holton-novosyolov gives a proven error");
        }
        return risks;
    }
}
