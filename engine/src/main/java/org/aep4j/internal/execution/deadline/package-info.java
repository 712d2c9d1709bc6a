/**
 * The deadline and cancellation of a call, and the checkpoints at which its work stops for them. Depends on no other
 * package, so that any loop may have a checkpoint.
 */
@NullMarked
package org.aep4j.internal.execution.deadline;

import org.jspecify.annotations.NullMarked;
