"""Prints the two polynomials of NormalTails, lowest power first. Needs mpmath."""
from mpmath import chebyfit, erfc, exp, findroot, log, mp, mpf, sqrt

mp.dps = 60


def tail(z):
    return erfc(z / sqrt(2)) / 2


def scaled_tail(t):
    """(z + 5) exp(z^2/2) P[Z > z], where t = (1.25 z - 5) / (z + 5) runs from -1 to 1 for z from 0 to 40."""
    z = 5 * (1 + t) / (mpf(5) / 4 - t)
    return (z + 5) * exp(z * z / 2) * tail(z)


def score_ratio(w):
    """z / r, where r^2 = -2 log P[Z > z] and w = 0.28125 log(r^2) - 1.0625."""
    square = exp((w + mpf(17) / 16) * 32 / 9)
    r = sqrt(square)
    return findroot(lambda z: log(tail(z)) + square / 2, r - 1 / r) / r


for function, terms in ((scaled_tail, 25), (score_ratio, 29)):
    coefficients, error = chebyfit(function, [-1, 1], terms, error=True)
    print(f"// {function.__name__}, to {float(error):.1e}")
    print(", ".join(float(c).hex() for c in reversed(coefficients)))
