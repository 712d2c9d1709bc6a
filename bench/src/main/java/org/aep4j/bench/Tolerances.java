package org.aep4j.bench;

import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.aep4j.Accuracy;
import org.aep4j.Engine;
import org.aep4j.Estimate;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.cli.compare.MethodCatalogue;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.model.ModelKind;

/**
 * How the true error compares with the stated one, for the methods that work to a tolerance, on seeded random models.
 */
final class Tolerances {
    /** auto, and each method that has no levels, among the {@link #generalMethods}. */
    static final List<Method> METHODS = Stream.concat(
                    Stream.of(Method.AUTO),
                    generalMethods().stream()
                            .filter(method -> !MethodCatalogue.traits(method).reads(MethodTraits.Setting.LEVELS)))
            .toList();

    final ErrorRatios deterministic = new ErrorRatios();
    final ErrorRatios simulated = new ErrorRatios();

    /**
     * The methods for risks but summation, which needs atoms, and convolution, which needs a sum and a latent variable.
     * {@link Nestings} and {@link Portfolios} measure those.
     */
    static List<Method> generalMethods() {
        return MethodCatalogue.forProbabilities(ModelKind.RISKS).stream()
                .filter(method -> method != Method.SUMMATION && method != Method.CONVOLUTION)
                .toList();
    }

    /** The kinds of model that a method can take, by name. */
    static Map<String, ReferenceCase.Generator> kinds(Engine engine, Method method) {
        Map<String, ReferenceCase.Generator> kinds = new LinkedHashMap<>();
        for (ClosedFormSum.Kind kind : ClosedFormSum.Kind.values()) {
            kinds.put(
                    kind.name(), (dimension, random) -> ReferenceCase.of(ClosedFormSum.draw(kind, dimension, random)));
        }
        kinds.put("LIGHT_FAR", TailCases::light);
        kinds.put("HEAVY_FAR", TailCases::heavy);
        kinds.put("LAYERS", TailCases::layers);
        kinds.put("MAXIMA", RandomModel::maxima);
        kinds.put("PRODUCTS", EllipticalCases::products);
        if (method != Method.ADAPTIVE) {
            kinds.put("NORMALS", EllipticalCases::normals);
            kinds.put("STUDENTS", EllipticalCases::students);
            kinds.put("GENERATORS", ArchimedeanCases::draw);
        }
        kinds.putAll(HardModels.SINGULARITIES);
        HardModels.MIXTURES.forEach((name, kind) -> {
            if (method != Method.ADAPTIVE || HardModels.haveLowerEnds(name)) {
                kinds.put(name, kind);
            }
        });
        Method unrelated = method == Method.QUADRATURE || method == Method.AUTO ? Method.ADAPTIVE : Method.QUADRATURE;
        kinds.put("AGREED", (dimension, random) -> RandomModel.agreed(dimension, engine, unrelated, random));
        return kinds;
    }

    /** The dimensions in which a method is tried on a kind, in turn. */
    static int[] dimensions(Method method, String kind) {
        if (kind.equals("PRODUCTS") && method == Method.ADAPTIVE) {
            // An elliptical cdf in three dimensions would take minutes for each model.
            return new int[] {2};
        }
        if (kind.equals("AGREED")) {
            return new int[] {2, 3};
        }
        if (HardModels.MIXTURES.containsKey(kind) || HardModels.SINGULARITIES.containsKey(kind)) {
            return HardModels.dimensions(method, kind);
        }
        return switch (method) {
            case QUADRATURE -> new int[] {2, 3, 2, 3, 4, 2, 3, 5};
            case AUTO -> new int[] {2, 3, 4, 5, 2, 3, 6};
            case ADAPTIVE -> new int[] {2, 3, 2, 3, 4};
            default ->
                List.of("UNIFORMS", "ATOMS", "GENERATORS").contains(kind)
                        ? new int[] {2, 3, 5, 8}
                        : new int[] {2, 3, 5, 8, 20};
        };
    }

    /** Half are absolute and half relative, from rough ones to as fine as the method and the dimension allow. */
    static Options options(Method method, int dimension, SplittableRandom random) {
        boolean simulated = isSimulated(method);
        double finest = simulated ? 1e-4 : dimension <= 3 ? 1e-11 : dimension == 4 ? 1e-8 : 1e-6;
        double tolerance = ReferenceCase.logUniform(finest, 1e-2, random);
        return Options.defaults()
                .withMethod(method)
                .withAccuracy(
                        random.nextBoolean()
                                ? Accuracy.absolute(tolerance)
                                : Accuracy.relative(Math.min(10 * tolerance, 0.1)))
                .withSeed(random.nextLong())
                .withMaxEvaluations(
                        simulated
                                ? 400_000
                                : method == Method.ADAPTIVE
                                        ? 3_000_000
                                        : METHODS.contains(method) ? 10_000_000 : 1_000_000);
    }

    static SplittableRandom seeded(String kind, int model) {
        return new SplittableRandom(1_000_003L * kind.hashCode() + model);
    }

    /** Tries the models with these numbers. */
    void measure(Engine engine, Method method, String kind, ReferenceCase.Generator source, int first, int models) {
        int[] dimensions = dimensions(method, kind);
        for (int model = first; model < first + models; model++) {
            SplittableRandom random = seeded(kind, model);
            int dimension = dimensions[model % dimensions.length];
            ReferenceCase known = source.draw(dimension, random);
            Estimate estimate = engine.cdf(known.model(), known.threshold(), options(method, dimension, random));
            add(known, estimate);
        }
    }

    void add(ReferenceCase known, Estimate estimate) {
        (isSimulated(estimate.method()) ? simulated : deterministic).add(known, estimate);
    }

    void add(Tolerances other) {
        deterministic.add(other.deterministic);
        simulated.add(other.simulated);
    }

    private static boolean isSimulated(Method method) {
        return MethodCatalogue.traits(method).isSimulated();
    }

    /** The first model's number lets a run try models that no earlier run has seen. */
    static void print(PrintStream out, int first, int modelsOfEachKind) {
        out.println(ErrorRatios.HEADER);
        try (Engine engine = Engine.create()) {
            for (Method method : METHODS) {
                Tolerances all = new Tolerances();
                kinds(engine, method).forEach((kind, source) -> {
                    Tolerances one = new Tolerances();
                    one.measure(engine, method, kind, source, first, modelsOfEachKind);
                    one.print(out, method, kind);
                    all.add(one);
                });
                all.print(out, method, "all");
            }
        }
    }

    void print(PrintStream out, Method method, String kind) {
        deterministic.print(out, method, kind, "deterministic");
        simulated.print(out, method, kind, "99% interval");
    }
}
