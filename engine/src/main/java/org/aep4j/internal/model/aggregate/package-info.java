/** The function of the risks, as the methods see it, and what can be found out about it. Knows no method. */
@NullMarked
package org.aep4j.internal.model.aggregate;

import org.jspecify.annotations.NullMarked;
