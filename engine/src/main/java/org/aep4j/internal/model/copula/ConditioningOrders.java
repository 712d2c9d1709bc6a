package org.aep4j.internal.model.copula;

import java.util.Optional;

/**
 * The orders of the risks in which a copula has a Rosenblatt transform. The built-in copulas have one in every order; a
 * vine would have one only in the orders that its trees allow.
 */
@FunctionalInterface
public interface ConditioningOrders {
    /** Every order of every subset of the risks. */
    ConditioningOrders ANY = Optional::of;

    /** The allowed order of these risks that is nearest to the given one, or empty if they have none. */
    Optional<int[]> nearestTo(int[] preferred);
}
