package org.aep4j.internal.method.convolution.transform;

import org.aep4j.internal.method.convolution.latent.ConditionalLaw;
import org.aep4j.internal.method.convolution.loss.Clamp;
import org.aep4j.internal.method.convolution.loss.Loss;
import org.aep4j.internal.model.marginal.Compound;
import org.aep4j.internal.model.marginal.TileMarginal;

/** The conditional transform of one risk of a term, or of the claims inside it. Safe to share between threads. */
interface LossTransform {
    /** The result is the workspace's transform at this depth. */
    Transform evaluate(TransformWorkspace workspace, Tile tile, int depth);

    /** What it holds and costs, and what its discretisation leaves out. */
    TransformSize size();

    /**
     * Discretises a clamped loss.
     *
     * @throws TooLargeException if it would need too many points
     */
    static LossTransform of(
            TransformWorkspace workspace,
            ConditionalLaw law,
            Clamp clamp,
            Discretisation discretisation,
            SpreadMatrices matrices) {
        Loss loss = clamp.loss();
        Dependence dependence =
                new Dependence(law, loss.term().risk(), loss.term().weight() < 0);
        Dependence ofAmount = loss.driver() == Loss.Driver.AMOUNT ? dependence : null;
        TileMarginal amount = loss.amount().marginal();
        double low = clamp.limit(false);
        double high = clamp.limit(true);
        LossTransform transform = AtomTransform.suits(amount, low, high)
                ? new AtomTransform(PointMasses.ofAtoms(workspace, clamp, discretisation.grid(), ofAmount))
                : new GaussPanels(workspace, amount, discretisation, matrices, ofAmount).transform(clamp);
        if (discretisation.hasCuts()) {
            double step = discretisation.grid().step();
            transform = new CutTransform(
                    transform, PointMasses.ofCuts(workspace, clamp, ofAmount), low / step, high / step);
        }
        for (int k = loss.compounds().size() - 1; k >= 0; k--) {
            Compound compound = loss.compounds().get(k).compound();
            transform = k == 0 && loss.driver() == Loss.Driver.FREQUENCY
                    ? new DrivenCompoundTransform(
                            PointMasses.ofCounts(
                                    workspace,
                                    compound.frequency(),
                                    clamp.count(false),
                                    clamp.count(true),
                                    new Dependence(law, loss.term().risk(), false)),
                            transform)
                    : new CompoundTransform(compound.generatingFunction(), transform);
        }
        return transform;
    }
}
