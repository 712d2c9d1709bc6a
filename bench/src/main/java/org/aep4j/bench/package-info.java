/** JMH benchmarks, and the plain baseline that they are measured against. May use the engine's internals. */
@NullMarked
package org.aep4j.bench;

import org.jspecify.annotations.NullMarked;
