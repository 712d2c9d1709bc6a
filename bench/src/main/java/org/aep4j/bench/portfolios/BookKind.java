package org.aep4j.bench.portfolios;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.aep4j.Engine;
import org.aep4j.bench.checking.Draws;

/** The kinds of random portfolio, which the seeds take in turn. */
public enum BookKind {
    GAMMAS("gamma, one scale", SmoothBooks::gammasOfOneScale),
    SCALES("gamma, scales", SmoothBooks::gammasOfManyScales),
    NORMALS("normal", SmoothBooks::normals),
    STUDENTS("t", SmoothBooks::students),
    LOMAXES("Lomax", SmoothBooks::lomaxes),
    COMPOUNDS("compound gamma", CompoundBooks::gammaClaims),
    PANJER("compound lattice", CompoundBooks::wholeClaims),
    FRAILTIES("frailty lattice", LatticeBooks::underArchimedean),
    FACTORS("factor lattice", LatticeBooks::underFactors),
    FREQUENCIES("drives frequency", LatticeBooks::drivenByFrequency),
    FEW("2 to 4 fitted", FittedBooks::few),
    MANY("5 to 100 fitted", FittedBooks::many);

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // A static method.
    private final BiFunction<Draws, Engine, Book> generator;

    BookKind(String label, Function<Draws, Book> exact) {
        this(label, (draws, engine) -> exact.apply(draws));
    }

    BookKind(String label, BiFunction<Draws, Engine, Book> generator) {
        this.label = label;
        this.generator = generator;
    }

    public static BookKind of(int seed) {
        return values()[Math.floorMod(seed, values().length)];
    }

    public String label() {
        return label;
    }

    /** Whether its reference owes nothing to {@code convolution}. */
    public boolean isIndependent() {
        return this != MANY;
    }

    Book draw(Draws draws, Engine engine) {
        return generator.apply(draws, engine);
    }
}
