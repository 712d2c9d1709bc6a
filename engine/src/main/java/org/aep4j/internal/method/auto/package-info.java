/**
 * The method {@code auto}, which chooses among the others. It knows them only through the registry. No clock has a say,
 * so its choices repeat.
 */
@NullMarked
package org.aep4j.internal.method.auto;

import org.jspecify.annotations.NullMarked;
