package org.aep4j;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.QuadraticModel;
import org.aep4j.internal.model.RiskModel;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.joint.Entries;
import org.aep4j.internal.model.joint.UserJoint;
import org.aep4j.internal.model.quadratic.ChiSquares;
import org.aep4j.internal.model.quadratic.QuadraticReduction;
import org.aep4j.internal.recipe.Recipe;
import org.jspecify.annotations.Nullable;

/**
 * Dependent risks, and the function of them whose distribution is wanted. Immutable. It is serialisable if any parts of
 * your own are, and then gives the same bits wherever it is read.
 */
public final class Model implements Serializable {
    private static final long serialVersionUID = 1;

    /** Not transient: a serialiser that copies fields and passes over {@link #writeReplace}, as Kryo does, keeps it. */
    private final Recipe recipe;

    /** Null only in such a copy, until it is made again from the recipe. */
    private transient volatile @Nullable ModelDefinition definition;

    private Model(ModelDefinition definition, String factory, Object... arguments) {
        this.definition = definition;
        this.recipe = Recipe.of(Model.class, factory, arguments);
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
        return new Model(RiskModel.sum(new CopulaJoint(copula, marginals)), "sum", copula, marginals);
    }

    /**
     * The sum of a book in which marginal k stands for {@code counts[k]} risks, each with its own place in the copula.
     * Loadings, reflected positions, stand-alone figures and allocations have one entry for each marginal.
     *
     * @param counts each at least 1, and at most a million in all
     * @throws InvalidInputException also if a count is above 1 and the copula is empirical or has a full matrix
     */
    public static Model sum(Copula copula, List<? extends Marginal> marginals, int[] counts) {
        CopulaJoint joint = new CopulaJoint(copula, marginals, Entries.counted(counts));
        return new Model(RiskModel.sum(joint), "sum", copula, marginals, counts);
    }

    /**
     * The sum of risks with this joint cdf.
     *
     * @param lowerEnds the least value that each risk can take
     */
    public static Model sum(JointCdf jointCdf, double... lowerEnds) {
        return new Model(RiskModel.sum(new UserJoint(jointCdf, lowerEnds)), "sum", jointCdf, lowerEnds);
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
        return new Model(
                RiskModel.of(aggregate, new CopulaJoint(copula, marginals)), "of", aggregate, copula, marginals);
    }

    /** Any function of risks with this joint cdf and these lower ends. */
    public static Model of(Aggregate aggregate, JointCdf jointCdf, double... lowerEnds) {
        return new Model(
                RiskModel.of(aggregate, new UserJoint(jointCdf, lowerEnds)), "of", aggregate, jointCdf, lowerEnds);
    }

    /**
     * x'·matrix·x + linear'·x + constant, of a normal vector x. The eigenvalues are found here, so keep the model for
     * many calls. The covariance may be singular, and of the matrix only the symmetric part counts.
     *
     * @throws InvalidInputException if sizes differ, or the covariance is not symmetric and positive semi-definite
     */
    public static Model quadratic(
            double[] mean, double[][] covariance, double[][] matrix, double[] linear, double constant) {
        return new Model(
                new QuadraticModel(QuadraticReduction.ofPolynomial(mean, covariance, matrix, linear, constant)),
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
                new QuadraticModel(QuadraticReduction.ofGreeks(mean, covariance, delta, gamma, constant)),
                "deltaGamma",
                mean,
                covariance,
                delta,
                gamma,
                constant);
    }

    /**
     * Σ weights·χ²(df, noncentrality) + normalSd·Z + constant, with independent terms. A noncentrality is the sum of
     * the squared means, and a df need not be whole.
     *
     * @throws InvalidInputException if sizes differ, a df is not positive, or a noncentrality or the sd is negative
     */
    public static Model chiSquares(
            double[] weights, double[] df, double[] noncentrality, double normalSd, double constant) {
        return new Model(
                new QuadraticModel(ChiSquares.of(weights, df, noncentrality, normalSd, constant)),
                "chiSquares",
                weights,
                df,
                noncentrality,
                normalSd,
                constant);
    }

    /** The number of risks, with each of a count, or of a quadratic model's variables or terms. */
    public int dimension() {
        return definition().dimension();
    }

    /**
     * By marginal of a plain sum, the number of risks that it stands for. It is empty unless {@link #isSumOfMarginals}.
     */
    public int[] counts() {
        return definition().summands().map(joint -> joint.entries().counts()).orElseGet(() -> new int[0]);
    }

    /** Whether this is the plain sum of risks that have marginals, so that each has figures of its own. */
    public boolean isSumOfMarginals() {
        return definition().summands().isPresent();
    }

    private Object writeReplace() {
        return recipe;
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("a model is stored as the call that made it");
    }

    Recipe recipe() {
        return recipe;
    }

    ModelDefinition definition() {
        ModelDefinition known = definition;
        if (known == null) {
            known = recipe.make(Model.class).definition();
            definition = known;
        }
        return known;
    }
}
