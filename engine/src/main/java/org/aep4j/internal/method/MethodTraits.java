package org.aep4j.internal.method;

import java.util.Set;
import org.aep4j.Accuracy;
import org.aep4j.Method;
import org.aep4j.internal.model.ModelKind;

/**
 * What a method takes, reads and delivers, whatever the model.
 *
 * @param id its public name
 * @param settings the options that it reads, besides the accuracy, the limits and the listeners, which all methods read
 */
public record MethodTraits(
        Method id, Set<ModelKind> models, Set<Output> outputs, Set<Setting> settings, ErrorKind errorKind) {
    /** What a method can deliver. */
    public enum Output {
        /** The cdf at thresholds. Curves and risk figures can be built from those. */
        PROBABILITIES,
        /** The whole distribution, besides probabilities. Curves, sweeps and risk figures are then read from that. */
        DISTRIBUTION,
        /** The partial means of a sum's terms, from which an allocation can be built. */
        PARTIAL_MEANS,
        /** Guaranteed bounds on the cdf. */
        BOUNDS
    }

    /** An option that only some methods read. */
    public enum Setting {
        LEVELS,
        DIVISIONS,
        NODES,
        SEED,
        CLUSTER
    }

    /** What a result's stated error is. */
    public enum ErrorKind {
        /** A cautious estimate, with no randomness. */
        ESTIMATE,
        /** The half-width of a 99% confidence interval. */
        CONFIDENCE_INTERVAL,
        /** A proven bound. */
        BOUND;

        /** The documented relative tolerance of simulated risk figures, if none is asked for. */
        public static final double SIMULATED_FIGURES_TOLERANCE = 1e-2;

        /** The accuracy of a probability if none is asked for. A simulation pays up to 100-fold for each digit. */
        public Accuracy defaultAccuracy() {
            return this == CONFIDENCE_INTERVAL ? Accuracy.either(1e-12, 1e-3) : Accuracy.DEFAULT;
        }
    }

    /** A method that gives probabilities for one kind of model. */
    public static MethodTraits ofProbabilities(Method id, ModelKind model, ErrorKind errorKind, Setting... settings) {
        return new MethodTraits(id, Set.of(model), Set.of(Output.PROBABILITIES), Set.of(settings), errorKind);
    }

    public boolean takes(ModelKind model) {
        return models.contains(model);
    }

    public boolean gives(Output output) {
        return outputs.contains(output);
    }

    public boolean reads(Setting setting) {
        return settings.contains(setting);
    }

    public boolean isSimulated() {
        return errorKind == ErrorKind.CONFIDENCE_INTERVAL;
    }
}
