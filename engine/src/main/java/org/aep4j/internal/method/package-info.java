/**
 * The method layer's interface, {@link org.aep4j.internal.method.NumericalMethod}, with the registry that holds its
 * implementations and the dispatcher that checks a call and hands it to one. This package knows no method by its class:
 * they are in the packages below it, and {@code registry} lists them.
 */
@NullMarked
package org.aep4j.internal.method;

import org.jspecify.annotations.NullMarked;
