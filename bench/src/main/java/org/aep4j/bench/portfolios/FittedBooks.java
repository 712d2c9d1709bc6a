package org.aep4j.bench.portfolios;

import java.time.Duration;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.Accuracy;
import org.aep4j.Engine;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.bench.checking.Draws;
import org.aep4j.formats.model.ModelFile;

/** Books of fitted laws, layers, zeros and tables under any copula with a latent variable. None has a closed form. */
final class FittedBooks {
    private final Draws draws;
    private final double unit;
    private final boolean hasMean;

    private FittedBooks(Draws draws) {
        this.draws = draws;
        unit = Book.unit(draws);
        hasMean = draws.chance(0.88);
    }

    /**
     * Two to four risks, against {@code quadrature}. Its figures cost too much for four risks, and for most of three.
     */
    static Book few(Draws draws, Engine engine) {
        int risks = (int) draws.oneOf(2, 2, 2, 2, 2, 2, 3, 3, 3, 4);
        int levels = risks == 2 ? 2 : risks == 3 && draws.chance(0.3) ? 1 : 0;
        Options quadrature = Options.defaults()
                .withMethod(Method.QUADRATURE)
                .withAccuracy(Accuracy.relative(risks == 2 ? 1e-9 : risks == 3 ? 1e-8 : 1e-7))
                .withMaxEvaluations(10_000_000);
        return new FittedBooks(draws).book(risks, levels, engine, quadrature);
    }

    /** Five to a hundred risks, against the default method at a tighter tolerance. That is no independent check. */
    static Book many(Draws draws, Engine engine) {
        Options tighter =
                Options.defaults().withAccuracy(Accuracy.relative(1e-8)).withTimeout(Duration.ofSeconds(10));
        return new FittedBooks(draws).book(draws.wholeBetween(5, 100), 1, engine, tighter);
    }

    private Book book(int risks, int levels, Engine engine, Options reference) {
        boolean smooth = draws.chance(0.35);
        List<String> marginals = IntStream.range(0, risks)
                .mapToObj(k -> k == 0 && !hasMean
                        ? Book.keys("family: lomax, shape: #, scale: #", draws.between(0.5, 1), size())
                        : smooth || draws.chance(0.5) ? fitted() : withAtoms(risks > 4))
                .toList();
        double[] weights = SmoothBooks.weights(risks, hasMean && draws.chance(0.25), draws);
        String text = Book.text(marginals, copula(risks), weights);
        Answers answers = new EngineAnswers(engine, ModelFile.parse(text).model(), reference);
        return new Book(text, answers, Book.FAR_TAIL, levels, hasMean);
    }

    private double size() {
        return draws.between(unit, 30 * unit);
    }

    private String copula(int risks) {
        int choice = draws.below(10);
        if (choice < 2) {
            return Book.INDEPENDENCE;
        }
        if (choice < 7) {
            String family = RandomCopulas.archimedeanFamily(draws);
            return RandomCopulas.archimedean(family, RandomCopulas.theta(family, draws), draws.chance(0.35));
        }
        StudentLaw law = choice < 9 ? StudentLaw.NORMAL : new StudentLaw(draws.oneOf(3, 4, 6, 10));
        return RandomCopulas.factors(law, risks, law.isNormal() && draws.chance(0.25) ? 2 : 1, true, draws)
                .keys();
    }

    /** A continuous law with a mean. */
    private String fitted() {
        double size = size();
        return switch (draws.below(20)) {
            case 0 -> Book.keys("family: normal, mean: #, sd: #", size, draws.between(0.1 * size, 2 * size));
            case 1 -> Book.keys("family: t, df: #, scale: #", draws.between(2.5, 10), size);
            case 2 -> Book.keys("family: uniform, min: 0, max: #", size);
            case 3 ->
                Book.keys(
                        "family: " + draws.oneOf("triangular", "pert") + ", min: #, mode: #, max: #",
                        draws.between(0.1 * size, 0.8 * size),
                        size,
                        draws.between(1.3 * size, 6 * size));
            case 4 -> Book.keys("family: gev, xi: #, scale: #, location: #", draws.oneOf(0, 0.1, 0.3), size, size());
            case 5 -> Book.keys("family: inverseGaussian, mean: #, shape: #", size, size());
            case 6 -> Book.keys("family: pareto1, shape: #, min: #", draws.between(1.3, 4), size);
            default -> claim();
        };
    }

    /** A continuous law from 0 up, with a mean. */
    private String claim() {
        double size = size();
        return switch (draws.below(12)) {
            case 0, 1 -> Book.keys("family: gamma, mean: #, cv: #", size, draws.between(0.08, 1.8));
            case 2, 3 -> Book.keys("family: lomax, shape: #, scale: #", draws.between(1.3, 6), size);
            case 4 -> Book.keys("family: weibull, shape: #, scale: #", draws.between(0.5, 3), size);
            case 5 -> Book.keys("family: gpd, xi: #, scale: #", draws.between(0.1, 0.7), size);
            case 6 ->
                Book.keys("family: burr, c: #, k: #, scale: #", draws.between(1.2, 4), draws.between(1.1, 3), size);
            case 7 -> Book.keys("family: loglogistic, shape: #, scale: #", draws.between(1.5, 6), size);
            default -> Book.keys("family: lognormal, mean: #, cv: #", size, draws.between(0.08, 4));
        };
    }

    /** A law with atoms or a jump in its density. */
    private String withAtoms(boolean mayBeCompound) {
        String claim = "{" + claim() + "}";
        double size = size();
        return switch (draws.below(mayBeCompound ? 10 : 8)) {
            case 0 -> Book.keys("family: layer, limit: #, of: ", draws.between(size, 10 * size)) + claim;
            case 1, 2 ->
                Book.keys("family: layer, attachment: #, limit: #, net: " + draws.chance(0.4) + ", of: ", size, size())
                        + claim;
            case 3, 4 -> {
                double zero = draws.oneOf(0.1, 0.3, 0.5, 0.8, 0.93, 0.98);
                yield Book.keys("family: mixture, weights: [#, #], ", zero, Draws.rounded(1 - zero, 2))
                        + "components: [{family: constant, value: 0}, " + claim + "]";
            }
            case 5 ->
                Book.keys(
                        "family: spliced, at: #, tailWeight: 0.04, body: {family: lognormal, mean: #, cv: 1}, "
                                + "tail: {family: gpd, xi: #, scale: #, location: #}",
                        size,
                        draws.between(size / 4, size / 2),
                        draws.between(0.2, 0.6),
                        draws.between(size / 2, size),
                        size);
            case 6 ->
                LatticeBooks.Discrete.draw(draws.wholeBetween(2, 6), 0, unit, draws)
                        .keys();
            case 7 -> "family: discrete, values: " + Draws.text(table(size));
            default -> Book.compound(Book.keys("family: poisson, mean: #", draws.between(0.1, 50)), claim());
        };
    }

    /** Simulated years, to four digits. */
    private double[] table(double size) {
        return DoubleStream.generate(
                        () -> Draws.rounded(size * StrictMath.exp(draws.random().nextGaussian()), 4))
                .limit((long) draws.oneOf(37, 73, 251))
                .toArray();
    }
}
