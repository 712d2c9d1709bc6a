/**
 * The result of a whole model as the marginal of another. Depends on the rest of the model layer.
 */
@NullMarked
package org.aep4j.internal.model.nested;

import org.jspecify.annotations.NullMarked;
