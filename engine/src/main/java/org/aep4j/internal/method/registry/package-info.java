/**
 * The one list of all methods. It alone depends on their packages, and only the public API and its tools depend on it.
 */
@NullMarked
package org.aep4j.internal.method.registry;

import org.jspecify.annotations.NullMarked;
