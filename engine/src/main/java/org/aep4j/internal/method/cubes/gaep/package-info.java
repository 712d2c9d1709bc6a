/**
 * GAEP and GAEP-E (Arbenz, Embrechts and Puccetti, "The GAEP algorithm", 2011). Depends on the aggregate, the joint law
 * and the shared machinery, and on no other method.
 */
@NullMarked
package org.aep4j.internal.method.cubes.gaep;

import org.jspecify.annotations.NullMarked;
