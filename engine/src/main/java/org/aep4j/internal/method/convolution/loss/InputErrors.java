package org.aep4j.internal.method.convolution.loss;

import java.util.List;
import org.aep4j.internal.model.marginal.CdfError;

/**
 * What the errors of the marginals' cdfs do to a sum. A relative error ε of one amount's tails changes the sum's tail
 * by ε where that amount causes it, and otherwise moves the sum by ε times the amount's scale, or its range if less.
 *
 * @param relative of the sum's smaller tail
 * @param absolute of any probability
 * @param displacement in the unit of the sum
 */
public record InputErrors(double relative, double absolute, double displacement) {
    /** Several amounts can cause a tail together. Chosen; it enters the stated error. */
    private static final double JOINT_CAUSES = 4;

    static InputErrors of(List<Clamp> clamps) {
        double relative = 0;
        double absolute = 0;
        double amounts = 0;
        double displacement = 0;
        for (Clamp clamp : clamps) {
            Loss loss = clamp.loss();
            amounts += loss.expectedAmounts();
            CdfError ofAmount = loss.amount().marginal().cdfError();
            double own = ofAmount.relative();
            absolute += loss.expectedAmounts() * ofAmount.absoluteBeyondRounding();
            displacement += loss.expectedAmounts()
                    * own
                    * Math.min(loss.amount().scale(), clamp.limit(true) - clamp.limit(false));
            for (Loss.Claims claims : loss.compounds()) {
                own += claims.frequency().marginal().cdfError().relativeBeyondRounding();
            }
            relative = Math.max(relative, own);
        }
        return new InputErrors(relative * Math.min(Math.max(amounts, 1), JOINT_CAUSES), absolute, displacement);
    }
}
