"""Prints the figures and allocation of loans-with-random-losses-10000, in reference/portfolios.json. Needs SciPy.

Given the factor, the total has a closed characteristic function, which a Fourier series inverts. The two resolutions
agree to 1e-10.
"""

import numpy as np
from scipy.optimize import brentq
from scipy.special import ndtr, ndtri

TAIL = 1e-3
COUNTS = np.array([5000, 4000, 1000])
DEFAULTS = np.array([0.002, 0.01, 0.06])
LOADINGS = np.array([0.5, 0.4, 0.3])
MEANS = np.array([120, 20, np.exp(2 + 0.8**2 / 2)])


def normal_rule(start, step):
    nodes = np.arange(start, 9, step)
    return nodes, step * np.exp(-(nodes**2) / 2) / np.sqrt(2 * np.pi)


def allocation(period, step, least_factor):
    """Factors below the least one cannot bring the total near its value-at-risk."""
    t = 2 * np.pi / period * (np.arange(int(0.005 * period)) + 0.5)
    scores, weights = normal_rule(-9, 0.02)
    losses = np.exp(2 + 0.8 * scores)
    phases = np.exp(1j * np.outer(t, losses))
    # E[exp(itL)] and E[L exp(itL)] for each group's loss L.
    plain = np.array([(1 - 40j * t) ** -3, (1 - 10j * t) ** -2, phases @ weights])
    biased = np.array([120 * (1 - 40j * t) ** -4, 20 * (1 - 10j * t) ** -3, phases @ (weights * losses)])
    total, mass, parts, means = 0, 0, 0, 0
    for factor, weight in zip(*normal_rule(least_factor, step)):
        p = ndtr((ndtri(DEFAULTS) + LOADINGS * factor) / np.sqrt(1 - LOADINGS**2))
        loans = 1 + p[:, None] * (plain - 1)
        book = weight * np.exp(COUNTS @ np.log(loans))
        total, mass = total + book, mass + weight
        parts, means = parts + book * (COUNTS * p)[:, None] * biased / loans, means + weight * COUNTS * p * MEANS

    def above(transform, whole, s):
        return whole / 2 + 2 / period * np.sum((transform * np.exp(-1j * t * s)).imag / t, axis=-1)

    var = brentq(lambda s: above(total, mass, s) - TAIL, 4e4, 6e4, xtol=1e-9)
    shift = np.exp(-1j * t * var)
    shortfalls = above(parts, means, var) / TAIL
    return var, ((parts @ shift).real / (total @ shift).real).tolist(), float(sum(shortfalls)), shortfalls.tolist()


for resolution in ((1e6, 0.02, 1.0), (1.3e6, 0.0125, 0.8)):
    print(*allocation(*resolution))
