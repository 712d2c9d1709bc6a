/** Reads YAML and JSON into one tree that remembers its lines. Knows nothing of models. */
@NullMarked
package org.aep4j.formats.document;

import org.jspecify.annotations.NullMarked;
