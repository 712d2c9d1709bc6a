package org.aep4j.internal.model;

import java.util.Optional;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.envelope.DistributionEnvelope;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.quadratic.QuadraticForm;
import org.jspecify.annotations.Nullable;

/**
 * What a public model holds: a function of risks, or a quadratic form of normal variables. Safe to share between
 * threads.
 */
public abstract sealed class ModelDefinition permits RiskModel, QuadraticModel {
    private volatile @Nullable DistributionEnvelope envelope;

    ModelDefinition() {}

    public abstract ModelKind kind();

    /** The number of risks, or of a quadratic form's variables or terms. */
    public abstract int dimension();

    /** The risks and their aggregate, if the kind is {@link ModelKind#RISKS}. */
    public Optional<AggregationProblem> problem() {
        return Optional.empty();
    }

    /** The form, if the kind is {@link ModelKind#QUADRATIC}. */
    public Optional<QuadraticForm> quadraticForm() {
        return Optional.empty();
    }

    /** The marginals and their copula, if the model is their plain sum. */
    public Optional<CopulaJoint> summands() {
        return Optional.empty();
    }

    /** The terms, if the model is a sum of marginals, with or without weights. */
    public Optional<StatedSum> statedSum() {
        return Optional.empty();
    }

    /** What the model shows of its distribution before any method runs. Threads that race here make equal envelopes. */
    public final DistributionEnvelope envelope() {
        DistributionEnvelope known = envelope;
        if (known == null) {
            known = newEnvelope();
            envelope = known;
        }
        return known;
    }

    abstract DistributionEnvelope newEnvelope();
}
