"""Writes the data of the copulas' contract test from the textbook formulas, in mpmath.

Run it after adding a family: python3 engine/src/test/python/contract_values.py

Each line is: parameters; arguments; probability; complement; condition number of the smaller of the two.
A copula's argument -t stands for 1 - t.
"""

import itertools
from pathlib import Path

from mpmath import exp, expm1, log, log1p, mp, mpf, quad

RESOURCES = Path(__file__).parent.parent / "resources"
NUDGE = mpf(10) ** -25
SMALLEST = mpf(10) ** -290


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
