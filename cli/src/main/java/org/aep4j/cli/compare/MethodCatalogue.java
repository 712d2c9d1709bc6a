package org.aep4j.cli.compare;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.aep4j.Method;
import org.aep4j.Model;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.execution.deadline.Deadline;
import org.aep4j.internal.method.MethodRegistry;
import org.aep4j.internal.method.MethodTraits;
import org.aep4j.internal.method.registry.StandardMethods;
import org.aep4j.internal.model.ModelDefinition;
import org.aep4j.internal.model.ModelKind;

/**
 * The engine's registry of methods, for the commands and the benchmarks. The registry is no part of the public API, so
 * this is their one way to it. It needs the engine on the class path.
 */
public final class MethodCatalogue {
    private static final MethodRegistry REGISTRY = StandardMethods.newRegistry();

    private MethodCatalogue() {}

    public static MethodTraits traits(Method method) {
        return REGISTRY.traits(method);
    }

    /** The methods with a property, in the registry's order and without auto. */
    public static List<Method> list(Predicate<MethodTraits> property) {
        return REGISTRY.list(property);
    }

    /** Those that give probabilities. */
    public static List<Method> forProbabilities() {
        return list(traits -> traits.gives(MethodTraits.Output.PROBABILITIES));
    }

    /** Those that give probabilities for a kind of model. */
    public static List<Method> forProbabilities(ModelKind kind) {
        return list(traits -> traits.gives(MethodTraits.Output.PROBABILITIES) && traits.takes(kind));
    }

    /** What {@code --method} may name for an output, in the order of {@link Method}. */
    public static Method[] choices(MethodTraits.Output output) {
        return Arrays.stream(Method.values())
                .filter(method -> traits(method).gives(output))
                .toArray(Method[]::new);
    }

    public static boolean takes(Method method, Model model) {
        return refusal(method, model, () -> false).isEmpty();
    }

    /**
     * Why a method gives no probabilities for a model, if it gives none.
     *
     * @throws CancellationException if the cancellation is true, or turns true during a search of the aggregate
     */
    public static Optional<String> refusal(Method method, Model model, BooleanSupplier cancellation) {
        Deadline deadline = Deadline.start(System::nanoTime, Optional.empty(), cancellation);
        deadline.checkCancelled();
        return Checkpoint.under(deadline, () -> REGISTRY.refusal(method, definition(model)))
                .map(Refusal::message);
    }

    /** The accessor is package-private, so that no internal type shows in the API. */
    private static ModelDefinition definition(Model model) {
        try {
            MethodHandle accessor = MethodHandles.privateLookupIn(Model.class, MethodHandles.lookup())
                    .findVirtual(Model.class, "definition", MethodType.methodType(ModelDefinition.class));
            return (ModelDefinition) accessor.invokeExact(model);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException("the engine is of another version than the commands", e);
        }
    }
}
