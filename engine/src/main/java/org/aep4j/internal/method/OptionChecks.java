package org.aep4j.internal.method;

import static org.aep4j.internal.method.MethodTraits.Setting.CLUSTER;
import static org.aep4j.internal.method.MethodTraits.Setting.DIVISIONS;
import static org.aep4j.internal.method.MethodTraits.Setting.LEVELS;
import static org.aep4j.internal.method.MethodTraits.Setting.NODES;

import java.util.List;
import org.aep4j.InvalidInputException;
import org.aep4j.Method;
import org.aep4j.Options;
import org.aep4j.internal.check.Refusal;
import org.aep4j.internal.model.ModelKind;

/** Refuses an option that would be ignored, by what the methods' traits say they read. A seed is allowed everywhere. */
final class OptionChecks {
    private final MethodRegistry registry;

    OptionChecks(MethodRegistry registry) {
        this.registry = registry;
    }

    /** The options that no method reads for probabilities of this kind of model, and a cluster that would stay idle. */
    void checkForProbabilities(MethodCall call) {
        Options options = call.options();
        ModelKind kind = call.model().kind();
        if (options.divisions().isPresent() && !isRead(DIVISIONS, MethodTraits.Output.PROBABILITIES, kind)) {
            throw new InvalidInputException("divisions", "applies only to bounds");
        }
        // With levels, auto takes a method that reads the cluster, and any other is refused for the levels.
        if (call.cluster().isPresent()
                && !(isRead(CLUSTER, MethodTraits.Output.PROBABILITIES, kind)
                        && (options.levels().isPresent()
                                || registry.traits(options.method()).reads(CLUSTER)))) {
            throw new InvalidInputException(
                    "method", "must be one of the aep and gaep methods, or have levels, to run on a cluster");
        }
        if (options.levels().isPresent() && !isRead(LEVELS, MethodTraits.Output.PROBABILITIES, kind)) {
            throw new InvalidInputException(
                    "levels", "applies only to the aep and gaep methods, not to a quadratic model");
        }
        if (options.nodes().isPresent() && !isRead(NODES, MethodTraits.Output.PROBABILITIES, kind)) {
            throw new InvalidInputException("nodes", "applies only to quadratic models");
        }
    }

    /** The same for bounds. A model that no method can bound is refused before the options that a user could mend. */
    void checkForBounds(MethodCall call) {
        Options options = call.options();
        ModelKind kind = call.model().kind();
        if (options.nodes().isPresent() && !isRead(NODES, MethodTraits.Output.BOUNDS, kind)) {
            throw new InvalidInputException("nodes", "does not apply to bounds");
        }
        List<Method> able = registry.list(traits -> traits.gives(MethodTraits.Output.BOUNDS) && traits.takes(kind));
        if (able.isEmpty()) {
            throw new InvalidInputException(
                    "model",
                    "is quadratic, and bounds need marginals or a joint cdf; cdf with holton-novosyolov gives a proven error");
        }
        if (able.stream()
                .allMatch(id -> registry.get(id).structuralRefusal(call.model()).isPresent())) {
            registry.get(able.get(0)).structuralRefusal(call.model()).ifPresent(Refusal::raise);
        }
        if (options.levels().isPresent() && !isRead(LEVELS, MethodTraits.Output.BOUNDS, kind)) {
            throw new InvalidInputException("levels", "does not apply to bounds; give a tolerance, or divisions");
        }
    }

    /** The options that another method would read, and the chosen one does not. */
    void checkForMethod(Options options) {
        MethodTraits traits = registry.traits(options.method());
        if (options.levels().isPresent() && !traits.reads(LEVELS)) {
            throw new InvalidInputException(
                    "levels",
                    "applies only to the aep and gaep methods; " + traits.id().id() + " works to a tolerance");
        }
        if (options.nodes().isPresent() && !traits.reads(NODES)) {
            throw new InvalidInputException("nodes", "applies only to holton-novosyolov");
        }
        if (options.divisions().isPresent() && !traits.reads(DIVISIONS)) {
            throw new InvalidInputException(
                    "divisions",
                    "is for the method lodwick-jamison; " + traits.id().id() + " refines until it meets a tolerance");
        }
    }

    private boolean isRead(MethodTraits.Setting setting, MethodTraits.Output output, ModelKind kind) {
        return !registry.list(traits -> traits.reads(setting) && traits.gives(output) && traits.takes(kind))
                .isEmpty();
    }
}
