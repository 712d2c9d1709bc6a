/** Validation of parameters, with messages that name the allowed range. Depends only on the public exception. */
@NullMarked
package org.aep4j.internal.check;

import org.jspecify.annotations.NullMarked;
