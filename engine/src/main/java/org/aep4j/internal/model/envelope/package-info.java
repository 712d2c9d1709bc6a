/** What is known of a model's distribution before any probability is computed. */
@NullMarked
package org.aep4j.internal.model.envelope;

import org.jspecify.annotations.NullMarked;
