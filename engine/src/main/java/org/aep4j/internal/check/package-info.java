/**
 * Validation of inputs, with messages that name the field and the allowed range. The lowest layer: it depends only on
 * the public exception.
 */
@NullMarked
package org.aep4j.internal.check;

import org.jspecify.annotations.NullMarked;
