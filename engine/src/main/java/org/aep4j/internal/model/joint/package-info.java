/**
 * The joint law of a model's risks, as the methods see it: marginals under a copula, or a user's joint cdf, and the
 * masses of boxes under either. Depends on the marginals, the copulas and the numerics.
 */
@NullMarked
package org.aep4j.internal.model.joint;

import org.jspecify.annotations.NullMarked;
