/**
 * How a call runs: the work-stealing scheduler and its threads, the workers' workspaces within a memory budget, limits
 * on evaluations, progress reports, and the hook for running a pass on other machines. Depends on {@code check} and
 * {@code deadline}, and knows no model and no method.
 */
@NullMarked
package org.aep4j.internal.execution;

import org.jspecify.annotations.NullMarked;
