/** Self-contained HTML pages with charts, and the report on a model. */
@NullMarked
package org.aep4j.cli.report;

import org.jspecify.annotations.NullMarked;
