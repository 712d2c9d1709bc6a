/** Turns a model file into a model. Depends on the document reader and on the engine's public API. */
@NullMarked
package org.aep4j.formats.model;

import org.jspecify.annotations.NullMarked;
