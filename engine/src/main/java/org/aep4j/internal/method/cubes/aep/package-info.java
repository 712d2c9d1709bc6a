/**
 * AEP and AEP-E (Arbenz, Embrechts and Puccetti, Bernoulli 17, 2011). Depends on the joint law, the frontier and the
 * kernels, and on no other method.
 */
@NullMarked
package org.aep4j.internal.method.cubes.aep;

import org.jspecify.annotations.NullMarked;
