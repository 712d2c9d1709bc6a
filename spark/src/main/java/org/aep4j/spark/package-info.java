/** aep4j on Apache Spark: grids of scenarios, SQL functions, and deep runs spread over the executors. */
@NullMarked
package org.aep4j.spark;

import org.jspecify.annotations.NullMarked;
