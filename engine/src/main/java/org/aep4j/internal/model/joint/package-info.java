/** The joint law of a model's risks, as the methods see it. Depends on the marginals, the copulas and the kernels. */
@NullMarked
package org.aep4j.internal.model.joint;

import org.jspecify.annotations.NullMarked;
