package org.aep4j.internal.model.expression;

/** For each box of a tile, whether some operation may have left its domain, and whether one surely has. */
final class DomainFlags {
    final boolean[] maybeUndefined;
    final boolean[] undefined;

    DomainFlags(int capacity) {
        maybeUndefined = new boolean[capacity];
        undefined = new boolean[capacity];
    }
}
