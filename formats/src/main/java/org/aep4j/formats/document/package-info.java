/**
 * Reads what users write: YAML and JSON into one tree that remembers its lines, and CSV files and workbooks into rows,
 * vectors and matrices. Knows nothing of marginals or copulas.
 */
@NullMarked
package org.aep4j.formats.document;

import org.jspecify.annotations.NullMarked;
