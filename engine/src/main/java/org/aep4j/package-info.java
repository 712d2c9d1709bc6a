/**
 * The public API. Describe risks with a {@link org.aep4j.Model}, and ask an {@link org.aep4j.Engine} about them.
 * Everything under {@code org.aep4j.internal} may change in any release.
 */
@NullMarked
package org.aep4j;

import org.jspecify.annotations.NullMarked;
