/* The source of the "recomputed" values in reference/published.json: plain AEP for the paper's Clayton-Lomax models,
 * in x86's 80-bit arithmetic, sharing nothing with the engine.
 *
 *   gcc -O2 extended_precision.c -lm && ./a.out DIMENSION LEVELS THETA THRESHOLD
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef long double real;

static const real SHAPES[] = {0.9, 1.8, 2.6, 3.3, 4};
static int dimension, levels;
static real theta, alpha, level_mass[32];

static int sign(int power) { return power % 2 == 0 ? 1 : -1; }

/* The ones and the values of H - 1 are summed apart, which keeps the digits of a tail. */
static real cube_mass(const real *corner, real side) {
    real generator[5][2], rest = 0;
    int ones = 0;
    for (int k = 0; k < dimension; k++) {
        for (int end = 0; end < 2; end++) {
            real x = corner[k] + end * side;
            generator[k][end] = x <= 0 ? INFINITY : expm1l(-theta * log1pl(-expl(-SHAPES[k] * log1pl(x))));
        }
    }
    for (int vertex = 0; vertex < 1 << dimension; vertex++) {
        real sum = 0;
        for (int k = 0; k < dimension; k++) sum += generator[k][vertex >> k & 1];
        if (isfinite(sum)) {
            int weight = sign(dimension - __builtin_popcount(vertex));
            ones += weight;
            rest += weight * expm1l(-log1pl(sum) / theta);
        }
    }
    return (side < 0 ? sign(dimension) : 1) * (ones + rest);
}

static void decompose(int level, const real *corner, real size, int weight) {
    level_mass[level] += weight * cube_mass(corner, alpha * size);
    for (int vertex = 1; level < levels && vertex < 1 << dimension; vertex++) {
        int ones = __builtin_popcount(vertex);
        if (2 * ones == dimension + 1) continue;
        real child[5];
        for (int k = 0; k < dimension; k++) child[k] = corner[k] + (vertex >> k & 1) * alpha * size;
        int power = 2 * ones < dimension + 1 ? 1 + ones : dimension + 1 - ones;
        decompose(level + 1, child, (1 - ones * alpha) * size, weight * sign(power));
    }
}

int main(int count, char **args) {
    if (count != 5) return 2;
    dimension = atoi(args[1]);
    levels = atoi(args[2]);
    theta = atof(args[3]);
    alpha = 2.0L / (dimension + 1);
    real origin[5] = {0}, sum = 0, factor = 1;
    decompose(1, origin, atof(args[4]), 1);
    for (int level = 1; level <= levels; level++) sum += level_mass[level];
    for (int k = 1; k <= dimension; k++) factor *= (dimension + 1) / (2.0L * k);
    printf("aep %.16Lf aep-e %.16Lf\n", sum, sum + (factor - 1) * level_mass[levels]);
    return 0;
}
