/**
 * Guaranteed bounds on a probability: by the partitions of Lodwick and Jamison, and by refining undecided boxes. Depends
 * on the aggregate, the joint law and the frontier, and on no other method.
 */
@NullMarked
package org.aep4j.internal.method.cubes.bounds;

import org.jspecify.annotations.NullMarked;
