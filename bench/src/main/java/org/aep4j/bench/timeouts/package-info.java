/** Whether every call is back on time, and every input past a limit is refused at once. */
@NullMarked
package org.aep4j.bench.timeouts;

import org.jspecify.annotations.NullMarked;
