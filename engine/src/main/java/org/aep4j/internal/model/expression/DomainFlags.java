package org.aep4j.internal.model.expression;

/** For each box of a tile, whether some step may have left its domain, and whether one surely has. */
final class DomainFlags {
    final boolean[] doubtful;
    final boolean[] undefined;

    DomainFlags(int capacity) {
        doubtful = new boolean[capacity];
        undefined = new boolean[capacity];
    }
}
