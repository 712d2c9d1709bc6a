package org.aep4j.internal.method.cubes.aep;

/** One sweep of a stencil over all the simplexes of the root level. It gives the masses of a few deeper levels. */
record StencilPass(Stencil stencil, int rootLevel, long roots, int lastLevel) {
    int firstLevel() {
        return lastLevel - stencil.masses + 1;
    }

    long evaluations() {
        return roots * stencil.points;
    }
}
