package org.aep4j;

import static org.assertj.core.api.Assertions.catchThrowable;

import java.lang.reflect.InvocationTargetException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.aep4j.internal.model.copula.TileCopula;

/**
 * A family of copulas with at most one parameter, as the tests find it: a data file {@code copulas/NAME.txt}, and the
 * factory of {@link Copulas} with that name. A new family so needs no edit of a test.
 */
record CopulaFamily(String name) {
    static final String WITH_TAU = "WithTau";

    /** A line of {@code copulas/tau.txt}. */
    record KendallsTau(double theta, double tau) {}

    static List<CopulaFamily> all() {
        try {
            Path directory = Path.of(
                            CopulaFamily.class.getResource("/copulas/tau.txt").toURI())
                    .getParent();
            return Arrays.stream(Objects.requireNonNull(directory.toFile().list()))
                    .map(file -> file.replace(".txt", ""))
                    .filter(name -> !name.equals("tau"))
                    .sorted()
                    .map(CopulaFamily::new)
                    .toList();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A valid argument for the factory of this name, if it is one of a family's. */
    static OptionalDouble argumentFor(String factory) {
        for (CopulaFamily family : all()) {
            if (factory.equals(family.name)) {
                return OptionalDouble.of(family.typicalTheta());
            }
            if (factory.equals(family.name + WITH_TAU)) {
                return OptionalDouble.of(family.taus().get(0).tau);
            }
        }
        return OptionalDouble.empty();
    }

    List<ReferenceValue> values() {
        return ReferenceValue.read("/copulas/" + name + ".txt");
    }

    List<KendallsTau> taus() {
        return ReferenceValue.lines("/copulas/tau.txt").stream()
                .map(line -> line.split(" ", -1))
                .filter(words -> words[0].equals(name))
                .map(words -> new KendallsTau(Double.parseDouble(words[1]), Double.parseDouble(words[2])))
                .toList();
    }

    /** The parameters of the data file. A negative one is halved until it is valid in this dimension. */
    List<Double> thetas(int dimension) {
        return values().stream()
                .map(value -> value.parameters[0])
                .distinct()
                .map(given -> {
                    double theta = given;
                    while (theta < 0 && !isValid(withTheta(theta), dimension)) {
                        theta /= 2;
                    }
                    return theta;
                })
                .toList();
    }

    private static boolean isValid(Copula copula, int dimension) {
        return catchThrowable(() -> TileCopula.of(copula).checkDimension(dimension)) == null;
    }

    /** The parameter whose C(½, ½) is nearest to 0.3: moderate positive dependence, where the data file has it. */
    double typicalTheta() {
        return thetas(2).stream()
                .min(Comparator.comparingDouble(
                        theta -> Math.abs(withTheta(theta).cdf(0.5, 0.5) - 0.3)))
                .orElseThrow();
    }

    List<Copula> membersAndTheirSurvivalCopulas(int dimension) {
        return thetas(dimension).stream()
                .map(this::withTheta)
                .flatMap(copula -> Stream.of(copula, Copulas.survival(copula)))
                .toList();
    }

    Copula withTheta(double theta) {
        return call(name, theta);
    }

    Copula withTau(double tau) {
        return call(name + WITH_TAU, tau);
    }

    private static Copula call(String name, double argument) {
        java.lang.reflect.Method factory = Arrays.stream(Copulas.class.getMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("there are data for Copulas." + name + ", but no such factory"));
        try {
            return (Copula) (factory.getParameterCount() == 0 ? factory.invoke(null) : factory.invoke(null, argument));
        } catch (IllegalAccessException | InvocationTargetException e) {
            throw new IllegalStateException("Copulas." + name + " failed for " + argument, e);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
