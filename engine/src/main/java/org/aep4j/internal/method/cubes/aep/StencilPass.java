package org.aep4j.internal.method.cubes.aep;

/**
 * One pass of AEP: a stencil applied to every simplex of one level. It gives the masses of the levels from
 * {@link #firstLevel} to {@code lastLevel}, whose simplexes are never generated.
 *
 * @param rootLevel the level whose simplexes the stencil is applied to
 * @param roots the number of simplexes in that level
 */
record StencilPass(Stencil stencil, int rootLevel, long roots, int lastLevel) {
    int firstLevel() {
        return lastLevel - stencil.masses + 1;
    }

    long evaluations() {
        return roots * stencil.points;
    }
}
