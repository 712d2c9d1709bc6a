package org.aep4j.internal.expression;

/** For each box of a tile, whether some step may have left its domain, and whether one surely has. */
final class Domain {
    final boolean[] doubtful;
    final boolean[] undefined;

    Domain(int capacity) {
        doubtful = new boolean[capacity];
        undefined = new boolean[capacity];
    }
}
