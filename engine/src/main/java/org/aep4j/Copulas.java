package org.aep4j;

import static org.aep4j.internal.model.copula.correlation.CorrelationMeasure.KENDALL;
import static org.aep4j.internal.model.copula.correlation.CorrelationMeasure.LINEAR;
import static org.aep4j.internal.model.copula.correlation.CorrelationMeasure.SPEARMAN;

import org.aep4j.internal.model.copula.Comonotone;
import org.aep4j.internal.model.copula.EmpiricalCopula;
import org.aep4j.internal.model.copula.FrequencyCopula;
import org.aep4j.internal.model.copula.ReflectedCopula;
import org.aep4j.internal.model.copula.Reflection;
import org.aep4j.internal.model.copula.TileCopula;
import org.aep4j.internal.model.copula.amh.AliMikhailHaq;
import org.aep4j.internal.model.copula.archimedean.Independence;
import org.aep4j.internal.model.copula.clayton.Clayton;
import org.aep4j.internal.model.copula.correlation.CommonCorrelation;
import org.aep4j.internal.model.copula.correlation.CorrelationMatrix;
import org.aep4j.internal.model.copula.correlation.FactorCorrelation;
import org.aep4j.internal.model.copula.elliptical.Elliptical;
import org.aep4j.internal.model.copula.frank.Frank;
import org.aep4j.internal.model.copula.gumbel.Gumbel;
import org.aep4j.internal.model.copula.joe.Joe;
import org.aep4j.internal.recipe.RecipeHolder;

/**
 * The built-in copulas. They are immutable and serve any dimension, but a negative θ is valid in fewer dimensions the
 * more negative it is; {@link Model} checks that. A parameter out of range throws {@link InvalidInputException}.
 */
public final class Copulas {
    private Copulas() {}

    /** The product of the arguments. */
    public static Copula independence() {
        return made("independence", new Independence());
    }

    /** The least of the arguments: the risks rise and fall as one. */
    public static Copula comonotone() {
        return made("comonotone", new Comonotone());
    }

    /** Generator u^−θ − 1, for θ ≥ −1/(d − 1). For θ above 0 it has lower tail dependence. */
    public static Copula clayton(double theta) {
        return made("clayton", new Clayton().withTheta(theta), theta);
    }

    /** The Clayton copula with this Kendall's τ. */
    public static Copula claytonWithTau(double tau) {
        return made("claytonWithTau", new Clayton().withTau(tau), tau);
    }

    /** Generator (−log u)^θ, for θ ≥ 1. For θ above 1 it has upper tail dependence. */
    public static Copula gumbel(double theta) {
        return made("gumbel", new Gumbel().withTheta(theta), theta);
    }

    /** The Gumbel copula with this Kendall's τ. */
    public static Copula gumbelWithTau(double tau) {
        return made("gumbelWithTau", new Gumbel().withTau(tau), tau);
    }

    /** Generator −log((exp(−θu) − 1)/(exp(−θ) − 1)), for any θ in two dimensions. */
    public static Copula frank(double theta) {
        return made("frank", new Frank().withTheta(theta), theta);
    }

    /** The Frank copula with this Kendall's τ. */
    public static Copula frankWithTau(double tau) {
        return made("frankWithTau", new Frank().withTau(tau), tau);
    }

    /** Generator −log(1 − (1 − u)^θ), for θ ≥ 1. For θ above 1 it has upper tail dependence. */
    public static Copula joe(double theta) {
        return made("joe", new Joe().withTheta(theta), theta);
    }

    /** The Joe copula with this Kendall's τ. */
    public static Copula joeWithTau(double tau) {
        return made("joeWithTau", new Joe().withTau(tau), tau);
    }

    /** Ali-Mikhail-Haq: generator log((1 − θ(1 − u))/u), for θ from −1 to 1 in two dimensions. */
    public static Copula amh(double theta) {
        return made("amh", new AliMikhailHaq().withTheta(theta), theta);
    }

    /** The Ali-Mikhail-Haq copula with this Kendall's τ. */
    public static Copula amhWithTau(double tau) {
        return made("amhWithTau", new AliMikhailHaq().withTau(tau), tau);
    }

    /**
     * The copula of a normal vector with this correlation matrix, which may be singular. Its {@link Copula#cdf}, which
     * AEP, GAEP and the bounds need, exists for up to three risks.
     */
    public static Copula gaussian(double[][] correlation) {
        return made("gaussian", Elliptical.gaussian(new CorrelationMatrix(LINEAR, correlation)), (Object) correlation);
    }

    /** The Gaussian copula with one correlation for all pairs, which must be at least −1/(d − 1). */
    public static Copula gaussian(double correlation) {
        return made("gaussian", Elliptical.gaussian(new CommonCorrelation(LINEAR, correlation)), correlation);
    }

    /**
     * The Gaussian copula with this matrix of Kendall's τ. It is refused if the correlations sin(πτ/2) are indefinite;
     * {@link Correlations} can repair those.
     */
    public static Copula gaussianWithTau(double[][] tau) {
        return made("gaussianWithTau", Elliptical.gaussian(new CorrelationMatrix(KENDALL, tau)), (Object) tau);
    }

    /** The Gaussian copula with one Kendall's τ for all pairs. */
    public static Copula gaussianWithTau(double tau) {
        return made("gaussianWithTau", Elliptical.gaussian(new CommonCorrelation(KENDALL, tau)), tau);
    }

    /** As {@link #gaussianWithTau(double[][])}, for Spearman's ρ and the correlations 2·sin(πρ/6). */
    public static Copula gaussianWithSpearman(double[][] spearman) {
        Copula copula = Elliptical.gaussian(new CorrelationMatrix(SPEARMAN, spearman));
        return made("gaussianWithSpearman", copula, (Object) spearman);
    }

    /** The Gaussian copula with one Spearman's ρ for all pairs. */
    public static Copula gaussianWithSpearman(double spearman) {
        return made("gaussianWithSpearman", Elliptical.gaussian(new CommonCorrelation(SPEARMAN, spearman)), spearman);
    }

    /**
     * The Gaussian copula of a factor model, in which two risks' correlation is the dot product of their loadings. Time
     * and memory are proportional to the number of loadings.
     *
     * @param loadings by risk and then by factor. A risk's squares add up to at most 1
     */
    public static Copula gaussianWithLoadings(double[][] loadings) {
        return made("gaussianWithLoadings", Elliptical.gaussian(new FactorCorrelation(loadings)), (Object) loadings);
    }

    /** The Gaussian copula with one factor, and each risk's loading on it, from −1 to 1. */
    public static Copula gaussianWithLoadings(double[] loadings) {
        Copula copula = Elliptical.gaussian(FactorCorrelation.ofOneFactor(loadings));
        return made("gaussianWithLoadings", copula, (Object) loadings);
    }

    /** As {@link #gaussian(double[][])}, for Student's t with any df above 0. It has dependence in both tails. */
    public static Copula t(double[][] correlation, double df) {
        return made("t", Elliptical.student(new CorrelationMatrix(LINEAR, correlation), df), correlation, df);
    }

    /** The t copula with one correlation for all pairs. */
    public static Copula t(double correlation, double df) {
        return made("t", Elliptical.student(new CommonCorrelation(LINEAR, correlation), df), correlation, df);
    }

    /** As {@link #gaussianWithTau(double[][])}, for Student's t. Kendall's τ does not depend on df. */
    public static Copula tWithTau(double[][] tau, double df) {
        return made("tWithTau", Elliptical.student(new CorrelationMatrix(KENDALL, tau), df), tau, df);
    }

    /** The t copula with one Kendall's τ for all pairs. */
    public static Copula tWithTau(double tau, double df) {
        return made("tWithTau", Elliptical.student(new CommonCorrelation(KENDALL, tau), df), tau, df);
    }

    /** As {@link #gaussianWithLoadings(double[][])}, for Student's t. */
    public static Copula tWithLoadings(double[][] loadings, double df) {
        return made("tWithLoadings", Elliptical.student(new FactorCorrelation(loadings), df), loadings, df);
    }

    /** The t copula with one factor, and each risk's loading on it. */
    public static Copula tWithLoadings(double[] loadings, double df) {
        return made("tWithLoadings", Elliptical.student(FactorCorrelation.ofOneFactor(loadings), df), loadings, df);
    }

    /**
     * The dependence of a table's columns: row i of every marginal is one joint outcome. All the marginals must be
     * {@link Marginals#empirical}, with the same rows and weights. It has no {@link Copula#cdf}, and cannot be turned.
     */
    public static Copula empirical() {
        return made("empirical", new EmpiricalCopula());
    }

    /** The survival copula, or rotation by 180 degrees: the law of 1 − U, in which the tails change places. */
    public static Copula survival(Copula copula) {
        return made("survival", ReflectedCopula.of(TileCopula.of(copula), Reflection.ALL), copula);
    }

    /**
     * The copula with 1 − U in place of U for some risks, which reverses their dependence on the others. For one of two
     * risks it is a rotation by 90 degrees, and for all risks the {@link #survival} copula.
     *
     * @param positions of those risks among the marginals, from 1 as in a model file, and each at most once
     */
    public static Copula reflect(Copula copula, int... positions) {
        return made(
                "reflect",
                ReflectedCopula.of(TileCopula.of(copula), Reflection.atPositions(positions)),
                copula,
                positions);
    }

    /**
     * The copula as the dependence of claim counts. For each risk that is a compound it joins the count, and all claim
     * sizes are independent: defaults with a random loss. It joins other risks as they are. The result has no
     * {@link Copula#cdf}, and {@link Model} refuses a compound that is wrapped in another marginal, such as a layer.
     */
    public static Copula drivingFrequency(Copula copula) {
        return made("drivingFrequency", FrequencyCopula.of(TileCopula.of(copula)), copula);
    }

    private static Copula made(String factory, Copula made, Object... arguments) {
        return RecipeHolder.withRecipe(Copulas.class, factory, made, arguments);
    }
}
