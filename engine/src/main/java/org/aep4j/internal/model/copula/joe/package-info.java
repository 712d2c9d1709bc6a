/** Joe's copula: its generator, Rosenblatt transform and frailty. Depends on the Archimedean package. */
@NullMarked
package org.aep4j.internal.model.copula.joe;

import org.jspecify.annotations.NullMarked;
