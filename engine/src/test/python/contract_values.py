"""Writes the data of the contract tests from the textbook formulas, in mpmath.

Run it after adding a family: python3 engine/src/test/python/contract_values.py

Each line is: parameters; arguments; probability; complement; condition number of the smaller of the two.
A copula's argument -t stands for 1 - t.
"""

import itertools
from pathlib import Path

from mpmath import betainc, erfc, exp, expm1, gammainc, inf, log, log1p, mp, mpf, quad, sqrt

RESOURCES = Path(__file__).parent.parent / "resources"
NUDGE = mpf(10) ** -25
SMALLEST = mpf(10) ** -290


def student(x, df, location, scale):
    z = (x - location) / scale
    tail = betainc(df / 2, 0.5, 0, df / (df + z * z), regularized=True) / 2
    return 1 - tail if z > 0 else tail


def gpd(x, xi, scale, location):
    z = (x - location) / scale
    return 1 - (exp(-z) if xi == 0 else max(1 + xi * z, 0) ** (-1 / xi))


def lognormal(x, meanlog, sdlog):
    return erfc((meanlog - log(x)) / sdlog / sqrt(2)) / 2


def lognormal_with_moments(x, mean, sd):
    variance = log(1 + (sd / mean) ** 2)
    return lognormal(x, log(mean) - variance / 2, sqrt(variance))


POSITIVE = [1e-200, 1e-30, 1e-8, 1e-3, 0.1, 0.7, 1, 2.5, 30, 600, 1e4, 1e12, 1e100]
REAL = [-1e100, -1e6, -30, -5, -0.3, 1e-9, 0.9, 4, 25, 1e4, 1e120]
UNIT = [1e-100, 1e-9, 0.01, 0.3, 0.5, 0.8, 0.999, 1 - 2**-40]

MARGINALS = {
    "lomax": (lambda x, a, s: 1 - (1 + x / s) ** -a, [(0.9, 1), (4, 1e6), (1e-3, 3), (1e6, 2e6)], POSITIVE),
    "pareto1": (lambda x, a, m: 1 - (m / x) ** a, [(2.5, 1), (0.4, 0.75)], [1 + 2**-40, 1.001, 2, 1e3, 1e90]),
    "gpd": (gpd, [(0.4, 2, 0), (0, 3, 0), (1e-12, 1, 0), (-0.3, 1, 0), (-2, 5, 0), (0.5, 1, -2)], POSITIVE),
    "exponential": (lambda x, r: 1 - exp(-r * x), [(1,), (0.2,), (3e-9,)], POSITIVE),
    "gamma": (
        lambda x, a, s: 1 - gammainc(a, x / s, inf, regularized=True) if x / s < 1e5 else mpf(1),
        [(0.01, 1), (0.5, 3), (2, 0.7), (40, 0.5), (500, 1)],
        POSITIVE,
    ),
    "lognormal": (lognormal, [(0, 1), (-0.5, 2.1), (12, 8), (0.9, 0.01)], POSITIVE),
    "lognormalWithMoments": (lognormal_with_moments, [(8, 6), (1, 50), (1, 1e-1)], POSITIVE),
    "weibull": (lambda x, k, s: 1 - exp(-min((x / s) ** k, 1e6)), [(0.3, 1), (1.5, 20), (12, 2)], POSITIVE),
    "loglogistic": (lambda x, k, s: 1 - 1 / (1 + (x / s) ** k), [(0.5, 1), (3, 20), (80, 1)], POSITIVE),
    "burr": (lambda x, c, k, s: 1 - (1 + (x / s) ** c) ** -k, [(2, 3, 1), (0.4, 9, 50), (200, 0.01, 1)], POSITIVE),
    "uniform": (lambda x, a, b: (x - a) / (b - a), [(0, 1), (-3, 1), (0, 7e9)], UNIT),
    "beta": (lambda x, a, b: betainc(a, b, 0, x, regularized=True), [(2, 5), (0.5, 0.5), (0.02, 3), (60, 9)], UNIT),
    "normal": (lambda x, m, s: erfc(max(min((m - x) / s, 99), -99) / sqrt(2)) / 2, [(0, 1), (3, 400)], REAL),
    "t": (student, [(1, 0, 1), (0.3, 0, 1), (4.5, 2, 3), (200, 0, 1)], REAL),
    # A share w at 0, and the rest exponential with rate r or, half as often, Lomax with shape 2.
    "mixture": (lambda x, w, r: w + (1 - w) * (1 - (2 * exp(-r * x) + (1 + x) ** -2) / 3), [(0.25, 1), (0, 3)], POSITIVE),
}


def product(values):
    result = mpf(1)
    for value in values:
        result *= value
    return result


def frank(u, t):
    return -log1p(product(expm1(-t * v) for v in u) / expm1(-t) ** (len(u) - 1)) / t


def joe(u, t):
    return 1 - (-expm1(sum(log1p(-((1 - v) ** t)) for v in u))) ** (1 / t)


def amh(u, t):
    return (1 - t) / (product((1 - t * (1 - v)) / v for v in u) - t)


# Negative parameters are listed for two dimensions only.
COPULAS = {
    "independence": (lambda u, t: product(u), [0]),
    "comonotone": (lambda u, t: min(u), [0]),
    "clayton": (
        lambda u, t: max(sum(v**-t for v in u) - len(u) + 1, 0) ** (-1 / t),
        [1e-12, 0.2, 1.2, 30, 1e4, -1e-12, -0.4, -1],
    ),
    "gumbel": (lambda u, t: exp(-(sum((-log(v)) ** t for v in u) ** (1 / t))), [1, 1 + 1e-12, 1.3, 20, 1e4]),
    "frank": (frank, [1e-12, 0.5, 2, 80, 600, 1000, -1e-12, -3, -80, -800]),
    "joe": (joe, [1, 1 + 1e-12, 2, 25, 1e4]),
    "amh": (amh, [1e-12, 0.5, 1 - 1e-9, -0.3, -1]),
}
PAIRS = list(itertools.combinations_with_replacement([1e-120, 1e-9, 0.02, 0.5, -0.3, -1e-7, -1e-100], 2))
LONGER = [(0.3, 0.31, 0.32), (1e-20, 2e-20, 0.5), (-1e-15, -2e-15, -3e-15), (0.1, -0.2, 0.3, -0.4, 0.5, -1e-3, 0.2, -0.1)]

# Kendall's tau is 1 + 4 * the integral of g/g' over (0, 1).
TAUS = {
    "clayton": (lambda u, t: (u ** (t + 1) - u) / t, [0.01, 2, 50, -0.5]),
    "gumbel": (lambda u, t: u * log(u) / t, [1.01, 2, 50]),
    "frank": (lambda u, t: log(expm1(-t * u) / expm1(-t)) * expm1(t * u) / t, [1e-3, 0.9, 1.1, 5, 40, -0.5, -8]),
    "joe": (lambda u, t: log1p(-((1 - u) ** t)) * (1 - (1 - u) ** t) / (t * (1 - u) ** (t - 1)), [1.01, 2, 3.5, 30]),
    "amh": (lambda u, t: -log((1 - t * (1 - u)) / u) * u * (1 - t * (1 - u)) / (1 - t), [1e-3, 0.4, 0.6, 0.99, -0.9]),
}


def line(parameters, arguments, function):
    exact = [mpf(a) for a in arguments]
    value = function(exact)
    tail = min(value, 1 - value)
    if tail < SMALLEST:
        return ""
    nudged = ([a * (1 + NUDGE) if i == k else a for i, a in enumerate(exact)] for k in range(len(exact)))
    condition = sum(abs(function(point) - value) for point in nudged) / NUDGE / tail
    groups = [parameters, arguments, [value], [1 - value], [mp.nstr(condition, 3)]]
    return "; ".join(" ".join(repr(float(number)) for number in group) for group in groups) + "\n"


def write(name, lines):
    (RESOURCES / name).write_text("# Written by contract_values.py, which describes the columns.\n" + "".join(lines))


def main():
    mp.dps = 340
    for name, (cdf, cases, points) in MARGINALS.items():
        lines = (line(p, [x], lambda a: cdf(a[0], *map(mpf, p))) for p in cases for x in points)
        write(f"marginals/{name}.txt", lines)
    mp.dps = 900
    for name, (cdf, thetas) in COPULAS.items():
        lines = (
            line([theta], u, lambda a: cdf([v if v > 0 else 1 + v for v in a], mpf(theta)))
            for theta in thetas
            for u in PAIRS + (LONGER if theta >= 0 else [])
        )
        write(f"copulas/{name}.txt", lines)
    mp.dps = 60
    rows = (
        f"{name} {theta!r} {float(1 + 4 * quad(lambda u: ratio(u, mpf(theta)), [0, 0.1, 0.5, 0.9, 1 - NUDGE * NUDGE]))!r}\n"
        for name, (ratio, thetas) in TAUS.items()
        for theta in thetas
    )
    (RESOURCES / "copulas/tau.txt").write_text("# Written by contract_values.py: family, theta, Kendall's tau.\n" + "".join(rows))


main()
