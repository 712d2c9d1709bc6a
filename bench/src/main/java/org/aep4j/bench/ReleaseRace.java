package org.aep4j.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.aep4j.Engine;
import org.aep4j.Options;
import org.aep4j.Tail;
import org.aep4j.formats.model.ModelFile;

/** The figures of two reference portfolios at 1e-6, against another build at its default tolerance, in one warm JVM. */
final class ReleaseRace {
    private static final List<String> CASES = List.of("gaussian-10", "independent-50");
    private static final Duration WARM_UP = Duration.ofSeconds(4);
    private static final double SECONDS = 8;

    private ReleaseRace() {}

    /** The checkout must have been built. */
    static void print(PrintStream out, Path checkout) throws IOException {
        Path jar = checkout.resolve("cli/target/aep.jar");
        if (!Files.isRegularFile(jar)) {
            throw new IOException("found no " + jar + "; name a checkout in which `mvn package` has run");
        }
        Map<String, JsonNode> cases = ReferencePortfolios.cases();
        out.println("| Case | Other build, s | Its stated error | This build, ms | Its stated error | Times sooner |");
        out.println("|---|---|---|---|---|---|");
        try (URLClassLoader classes =
                        new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
                Engine engine = Engine.create()) {
            for (String id : CASES) {
                PortfolioJob job = PortfolioJob.of(Objects.requireNonNull(cases.get(id)), 1e-6);
                double millis = job.millis(engine, SECONDS);
                double error = relativeError(job.figures(engine, job.model()));
                OtherRun other = runOther(classes, job);
                out.printf(
                        Locale.ROOT,
                        "| %s | %.1f | %.0e | %.1f | %.0e | %,.0f |%n",
                        id,
                        other.seconds,
                        other.error,
                        millis,
                        error,
                        1e3 * other.seconds / millis);
            }
        } catch (ReflectiveOperationException e) {
            throw new IOException("could not run the engine of " + jar, e);
        }
    }

    private record OtherRun(double seconds, double error) {}

    /** One call, after one that a timeout ends. */
    private static OtherRun runOther(ClassLoader classes, PortfolioJob job) throws ReflectiveOperationException {
        Object engine = call(classes.loadClass(Engine.class.getName()), "create");
        try {
            Object model = call(call(classes.loadClass(ModelFile.class.getName()), "parse", job.text()), "model");
            Object options = call(classes.loadClass(Options.class.getName()), "defaults");
            Object upper = call(classes.loadClass(Tail.class.getName()), "valueOf", Tail.UPPER.name());
            double[] levels = {job.level()};
            call(engine, "risk", model, levels, upper, call(options, "withTimeout", WARM_UP));
            long start = System.nanoTime();
            List<?> figures = (List<?>) call(engine, "risk", model, levels, upper, options);
            return new OtherRun((double) (System.nanoTime() - start) / 1e9, relativeError(figures.get(0)));
        } finally {
            call(engine, "close");
        }
    }

    /** The larger relative error of either build's {@link TailRisk}. */
    private static double relativeError(Object risk) throws ReflectiveOperationException {
        return Math.max(
                (double) call(risk, "varError") / (double) call(risk, "var"),
                (double) call(risk, "esError") / (double) call(risk, "es"));
    }

    /** Calls a public method of an object, or a static one of a class. */
    private static Object call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        Class<?> type = target instanceof Class<?> itself ? itself : target.getClass();
        return type.getMethod(
                        name, Arrays.stream(arguments).map(Object::getClass).toArray(Class<?>[]::new))
                .invoke(target, arguments);
    }
}
