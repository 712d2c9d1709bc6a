/**
 * The aggregate, which is the function f of the risks: its values, partial derivatives and interval enclosures over
 * tiles, and checks that it is defined and monotone on the support. Depends on {@code expression}, {@code joint} and
 * the lower layers, and knows no method.
 */
@NullMarked
package org.aep4j.internal.model.aggregate;

import org.jspecify.annotations.NullMarked;
