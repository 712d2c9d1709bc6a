package org.aep4j.internal.model;

import java.util.List;
import java.util.Optional;
import org.aep4j.Aggregate;
import org.aep4j.Marginal;
import org.aep4j.internal.model.aggregate.AggregationProblem;
import org.aep4j.internal.model.aggregate.ExpressionAggregate;
import org.aep4j.internal.model.aggregate.TileAggregate;
import org.aep4j.internal.model.copula.EmpiricalCopula;
import org.aep4j.internal.model.copula.archimedean.Independence;
import org.aep4j.internal.model.envelope.AggregateEnvelope;
import org.aep4j.internal.model.envelope.DistributionEnvelope;
import org.aep4j.internal.model.joint.CopulaJoint;
import org.aep4j.internal.model.joint.JointDistribution;

/** f(X), for risks X with a joint distribution and an aggregate f. */
public final class RiskModel extends ModelDefinition {
    /**
     * Up to this many risks, the methods see a counted book as if it were written out. In a larger one they see equal
     * risks as one. Chosen; it affects only the cost.
     */
    private static final int MOST_UNMERGED = 1000;

    private final JointDistribution joint;
    private final TileAggregate aggregate;
    private final AggregationProblem problem;

    private RiskModel(JointDistribution joint, TileAggregate aggregate) {
        this.joint = joint;
        this.aggregate = aggregate;
        // The methods see a table's rows as the one risk f(row).
        this.problem = joint instanceof CopulaJoint table && table.copula() instanceof EmpiricalCopula
                ? alone(new JointOutcomes(table).distributionOf(aggregate)).problem
                : problemOf(joint, aggregate);
    }

    private static AggregationProblem problemOf(JointDistribution joint, TileAggregate aggregate) {
        if (joint instanceof CopulaJoint book && book.entries().hasCounts() && book.dimension() > MOST_UNMERGED) {
            CopulaJoint merged = book.withEqualRisksMerged();
            return AggregationProblem.of(
                    merged, merged == book ? aggregate : ExpressionAggregate.sum(merged.dimension()));
        }
        return AggregationProblem.of(joint, aggregate);
    }

    public static RiskModel of(Aggregate aggregate, JointDistribution joint) {
        return new RiskModel(joint, TileAggregate.of(aggregate));
    }

    public static RiskModel sum(JointDistribution joint) {
        return of(ExpressionAggregate.sum(joint.dimension()), joint);
    }

    /** One risk on its own. */
    public static RiskModel alone(Marginal marginal) {
        return sum(new CopulaJoint(new Independence(), List.of(marginal)));
    }

    @Override
    public ModelKind kind() {
        return ModelKind.RISKS;
    }

    @Override
    public int dimension() {
        return joint.dimension();
    }

    @Override
    public Optional<AggregationProblem> problem() {
        return Optional.of(problem);
    }

    @Override
    public Optional<CopulaJoint> summands() {
        return aggregate.isSum() ? joint.copulaJoint() : Optional.empty();
    }

    @Override
    public Optional<StatedSum> statedSum() {
        return joint.copulaJoint()
                .flatMap(parts -> aggregate.linearForm().map(form -> new StatedSum(parts, aggregate, form)));
    }

    @Override
    DistributionEnvelope newEnvelope() {
        return AggregateEnvelope.of(problem);
    }
}
