package org.aep4j.internal.model;

import java.util.Optional;
import org.aep4j.internal.model.envelope.DistributionEnvelope;
import org.aep4j.internal.model.envelope.QuadraticEnvelope;
import org.aep4j.internal.model.quadratic.QuadraticForm;

/** A quadratic polynomial of normal variables, reduced to independent terms. */
public final class QuadraticModel extends ModelDefinition {
    private final QuadraticForm form;

    public QuadraticModel(QuadraticForm form) {
        this.form = form;
    }

    @Override
    public ModelKind kind() {
        return ModelKind.QUADRATIC;
    }

    @Override
    public int dimension() {
        return form.dimension();
    }

    @Override
    public Optional<QuadraticForm> quadraticForm() {
        return Optional.of(form);
    }

    @Override
    DistributionEnvelope newEnvelope() {
        return QuadraticEnvelope.of(form);
    }
}
