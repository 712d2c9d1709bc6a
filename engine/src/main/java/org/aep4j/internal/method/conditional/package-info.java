/**
 * A model as a cascade: the risks in turn, each with its conditional distribution and the room that the threshold leaves
 * it. Quadrature and simulation both walk it. Depends on the chains, the joint law and the aggregate.
 */
@NullMarked
package org.aep4j.internal.method.conditional;

import org.jspecify.annotations.NullMarked;
