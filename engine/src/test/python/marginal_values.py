"""Writes the data of MarginalContractTest from the textbook formulas, in mpmath.

    python3 engine/src/test/python/marginal_values.py [FACTORY ...]

Each factory of Marginals has a function of the same name here, and a row in CASES. Its file has, for each call,

    the call; mean (NaN if undefined); variance; index of the lower tail; index of the upper tail

and then, indented, for each point

    x; cdf; survival; condition number of the smaller; density; P[X = x]; E[(x - X)+]; E[(X - x)+]; E[min(X, x)]
"""

import sys
from functools import cache, partial
from pathlib import Path

import count_tails
import mpmath
from mpmath import erfc, exp, inf, log, mp, mpf, nan, quad, sinh, sqrt

RESOURCES = Path(__file__).parent.parent / "resources" / "marginals"
SMALLEST_TAIL = mpf(10) ** -290
# So many digits that 1 - cdf, mean - limited mean and a difference quotient all keep enough.
DIGITS = 450
QUADRATURE_DIGITS = 25


class Law:
    """A distribution. Only the cdf is needed, with the ends and the tail indices if they are not the defaults.

    A moment is finite for orders below the index. The limited mean E[min(X, x)], the mean and the variance are
    integrated from the cdf unless they are given; that is slower, and needs a cdf that is smooth between the ends.
    """

    def __init__(self, cdf, ends=(0, inf), indices=(inf, inf), limited=None, mean=None, variance=None):
        self.low, self.high = self.ends = tuple(map(mpf, ends))
        self.indices = indices
        self.kinks = [end for end in self.ends if abs(end) < inf]
        self.formula = cdf
        self.limited_formula = limited or self.integrated_limited
        self.mean_formula = mean or self.integrated_mean
        self.variance_formula = variance or self.integrated_variance

    def cdf(self, x):
        return mpf(0) if x < self.low else mpf(1) if x >= self.high else mpf(self.formula(x))

    def step(self, x):
        return (abs(x) or mpf(10) ** -200) * mpf(10) ** -40

    def density(self, x):
        return (self.cdf(x + self.step(x)) - self.cdf(x)) / self.step(x)

    def mass(self, x):
        jump = self.cdf(x) - self.cdf(x - self.step(x) * 1e-100)
        return jump if jump > 1e-30 else 0

    @cache
    def mean(self):
        lower, upper = (index <= 1 for index in self.indices)
        return nan if lower and upper else inf if upper else -inf if lower else self.mean_formula()

    def variance(self):
        return inf if min(self.indices) <= 2 else self.variance_formula()

    def limited(self, x):
        if x <= self.low:
            return x
        return self.mean() if x >= self.high else -inf if self.indices[0] <= 1 else self.limited_formula(x)

    @cache
    def median(self):
        low, high = mpf(-700), mpf(700)
        for _ in range(100):
            middle = (low + high) / 2
            low, high = (middle, high) if self.cdf(sinh(middle)) < 0.5 else (low, middle)
        return sinh(high)

    def integral(self, start, limit, order=1):
        """The integral of order * distance^(order - 1) * tail from the start outwards, in log(1 + distance/unit)."""
        sign = 1 if limit > start else -1

        def tail(distance):
            with mp.workdps(DIGITS):
                below = self.cdf(start + sign * distance)
                return 1 - below if sign > 0 else below

        first = tail(0)
        unit = first / self.density(start)
        last = mpmath.log1p(abs(limit - start) / unit)

        def integrand(y):
            return order * mpmath.expm1(y) ** (order - 1) * exp(y) * tail(unit * mpmath.expm1(y)) / first

        total, y = 0, mpf(0)
        with mp.workdps(QUADRATURE_DIGITS):
            last = +last
            while y < last and (y < 1 or integrand(y) > 1e-22 * total):
                to = min(2 * y + 1, last)
                value, error = quad(integrand, [y, to], error=True)
                total, y = total + value, to
                assert error < 1e-18 * total, "the quadrature did not converge"
        return total * first * unit**order

    def integrated_mean(self):
        median = self.median()
        return median + self.integral(median, self.high) - self.integral(median, self.low)

    def integrated_variance(self):
        return self.integral(self.mean(), self.high, 2) + self.integral(self.mean(), self.low, 2)

    def integrated_limited(self, x):
        if x <= self.median():
            return x - self.integral(x, self.low)
        if self.indices[1] > 1:
            return self.mean() - self.integral(x, self.high)
        return self.integrated_limited(self.median()) + self.integral(self.median(), x)


def normal_cdf(z):
    return erfc(max(min(-z, 9999), -9999) / sqrt(2)) / 2


def gamma_cdf(shape, z):
    if z > 1e5 + 2 * shape:
        return mpf(1)
    return z**shape * exp(-z) / mpmath.gamma(shape + 1) * mpmath.hyp1f1(1, shape + 1, z, maxterms=10**7)


def beta_cdf(a, b, v, complement):
    """The series in whichever of v and 1 - v it converges quickly for."""
    if v > 0.75:
        return 1 - beta_cdf(b, a, complement, v)
    if v * b > 1e4 + 10 * a:
        return mpf(1)
    series = mpmath.hyp2f1(a + b, 1, a + 1, v, maxterms=10**7, maxprec=10**5)
    return v**a * complement**b / (a * mpmath.beta(a, b)) * series


def gpd(xi, scale, location):
    def survival(x):
        z = (x - location) / scale
        return exp(-min(z, 1e6)) if xi == 0 else (1 + xi * z) ** (-1 / xi)

    def limited(x):
        return location + scale * (-log(survival(x)) if xi == 1 else (1 - survival(x) ** (1 - xi)) / (1 - xi))

    return Law(
        lambda x: 1 - survival(x),
        (location, location - scale / xi if xi < 0 else inf),
        (inf, 1 / xi if xi > 0 else inf),
        limited,
        lambda: location + scale / (1 - xi),
        lambda: scale**2 / (1 - xi) ** 2 / (1 - 2 * xi),
    )


def lomax(shape, scale=1):
    law = gpd(1 / shape, scale / shape, 0)
    law.indices = (inf, shape)
    return law


def pareto1(shape, minimum):
    return Law(lambda x: 1 - (minimum / x) ** shape, (minimum, inf), (inf, shape))


def gev(xi, scale, location):
    def intensity(x):
        z = (x - location) / scale
        if xi != 0 and 1 + xi * z <= 0:
            return mpf(1e6 if xi > 0 else 0)
        return exp(max(min(-z if xi == 0 else -log(1 + xi * z) / xi, 14), -1e6))

    def variance():
        spread = (mpmath.gamma(1 - 2 * xi) - mpmath.gamma(1 - xi) ** 2) / xi**2 if xi else mpmath.pi**2 / 6
        return scale**2 * spread

    return Law(
        lambda x: exp(-intensity(x)),
        (location - scale / xi if xi > 0 else -inf, location - scale / xi if xi < 0 else inf),
        (inf, 1 / xi if xi > 0 else inf),
        lambda x: x - scale * mpmath.gammainc(-xi, intensity(x)),
        lambda: location + scale * ((mpmath.gamma(1 - xi) - 1) / xi if xi else +mpmath.euler),
        variance,
    )


def exponential(rate):
    return gpd(0, 1 / rate, 0)


def gamma(shape, scale):
    return Law(
        lambda x: gamma_cdf(shape, x / scale),
        limited=lambda x: shape * scale * gamma_cdf(shape + 1, x / scale) + x * (1 - gamma_cdf(shape, x / scale)),
        mean=lambda: shape * scale,
        variance=lambda: shape * scale**2,
    )


def gammaWithRate(shape, rate):
    return gamma(shape, 1 / rate)


def gammaWithMoments(mean, sd):
    return gamma((mean / sd) ** 2, sd**2 / mean)


def gammaWithCv(mean, cv):
    return gammaWithMoments(mean, mean * cv)


def lognormal(meanlog, sdlog):
    mean = exp(meanlog + sdlog**2 / 2)

    def score(x):
        return (log(x) - meanlog) / sdlog

    return Law(
        lambda x: normal_cdf(score(x)),
        limited=lambda x: mean * normal_cdf(score(x) - sdlog) + x * normal_cdf(-score(x)),
        mean=lambda: mean,
        variance=lambda: mean**2 * (exp(sdlog**2) - 1),
    )


def lognormalWithMoments(mean, sd):
    variance = log(1 + (sd / mean) ** 2)
    return lognormal(log(mean) - variance / 2, sqrt(variance))


def lognormalWithCv(mean, cv):
    return lognormalWithMoments(mean, mean * cv)


def inverseGaussian(mean, shape):
    def terms(x):
        below, above = (sqrt(shape / x) * (x / mean + sign) for sign in (-1, 1)) if x > 0 else (-inf, inf)
        second = exp(2 * shape / mean) * erfc(above / sqrt(2)) / 2 if abs(below) < 9999 else 0
        return normal_cdf(below), second

    def limited(x):
        first, second = terms(x)
        return mean * (first - second) + x * (1 - first - second)

    return Law(lambda x: sum(terms(x)), limited=limited, mean=lambda: mean, variance=lambda: mean**3 / shape)


def weibull(shape, scale):
    mean = scale * mpmath.gamma(1 + 1 / shape)
    return Law(
        lambda x: 1 - exp(-min((x / scale) ** shape, 1e6)),
        limited=lambda x: mean * gamma_cdf(1 / shape, (x / scale) ** shape),
        mean=lambda: mean,
        variance=lambda: scale**2 * mpmath.gamma(1 + 2 / shape) - mean**2,
    )


def burr(c, k, scale):
    def moment(order):
        return scale**order * k * mpmath.beta(1 + order / c, k - order / c)

    def limited(x):
        odds = (x / scale) ** c
        return moment(1) * beta_cdf(1 / c, k - 1 / c, odds / (1 + odds), 1 / (1 + odds))

    return Law(
        lambda x: 1 - (1 + (x / scale) ** c) ** -k,
        indices=(inf, float(c * k)),
        limited=limited if c * k > 1 else None,
        mean=lambda: moment(1),
        variance=lambda: moment(2) - moment(1) ** 2,
    )


def loglogistic(shape, scale):
    return burr(shape, 1, scale)


def uniform(low, high):
    return Law(lambda x: (x - low) / (high - low), (low, high))


def beta(a, b):
    return Law(
        lambda x: beta_cdf(a, b, x, 1 - x),
        (0, 1),
        limited=lambda x: a / (a + b) * beta_cdf(a + 1, b, x, 1 - x) + x * (1 - beta_cdf(a, b, x, 1 - x)),
        mean=lambda: a / (a + b),
        variance=lambda: a * b / (a + b) ** 2 / (a + b + 1),
    )


def triangular(low, mode, high):
    def cdf(x):
        if x < mode:
            return (x - low) ** 2 / (high - low) / (mode - low)
        return 1 - (high - x) ** 2 / (high - low) / (high - mode)

    mean = (low + mode + high) / 3
    return Law(
        cdf,
        (low, high),
        limited=lambda x: x - cdf(x) * (x - low) / 3 if x < mode else mean - (1 - cdf(x)) * (high - x) / 3,
        mean=lambda: mean,
        variance=lambda: (low**2 + mode**2 + high**2 - low * mode - low * high - mode * high) / 18,
    )


def pert(low, mode, high):
    width, mean = high - low, (low + 4 * mode + high) / 6
    standard = beta(6 * (mean - low) / width, 6 * (high - mean) / width)
    return Law(
        lambda x: standard.cdf((x - low) / width),
        (low, high),
        limited=lambda x: low + width * standard.limited((x - low) / width),
        mean=lambda: mean,
        variance=lambda: (mean - low) * (high - mean) / 7,
    )


def normal(mean, sd):
    def limited(x):
        z = (x - mean) / sd
        return x - sd * (mpmath.npdf(z) + z * normal_cdf(z))

    return Law(lambda x: normal_cdf((x - mean) / sd), (-inf, inf), (inf, inf), limited, lambda: mean, lambda: sd**2)


def t(df, location, scale):
    def cdf(x):
        square = ((x - location) / scale) ** 2
        tail = beta_cdf(df / 2, mpf(0.5), df / (df + square), square / (df + square)) / 2
        return 1 - tail if x > location else tail

    def limited(x):
        z = (x - location) / scale
        density = (1 + z * z / df) ** (-(df + 1) / 2) / (sqrt(df) * mpmath.beta(df / 2, 0.5))
        return x - scale * (z * cdf(x) + (df + z * z) / (df - 1) * density)

    return Law(cdf, (-inf, inf), (df, df), limited, lambda: location, lambda: scale**2 * df / (df - 2))


def constant(value):
    return Law(None, (value, value), mean=lambda: value, variance=lambda: 0)


def mixture(weights, laws):
    parts = [(weight / sum(weights), law) for weight, law in zip(weights, laws) if weight > 0]

    def total(term):
        return sum(weight * term(law) for weight, law in parts)

    law = Law(
        lambda x: total(lambda law: law.cdf(x)),
        (min(law.low for _, law in parts), max(law.high for _, law in parts)),
        tuple(min(law.indices[side] for _, law in parts) for side in (0, 1)),
        lambda x: total(lambda law: law.limited(x)),
        lambda: total(Law.mean),
        lambda: total(lambda law: law.variance() + law.mean() ** 2) - total(Law.mean) ** 2,
    )
    law.kinks = [kink for _, part in parts for kink in part.kinks]
    return law


def discrete(values, weights=None):
    return mixture(weights or [mpf(1)] * len(values), [constant(value) for value in values])


def empirical(values, weights=None):
    return discrete(values, weights)


class Count(Law):
    """A law on 0, 1, 2, ..., by its tails and those of the count X* with E[X; X > k] = mean * P[X* > k - 1]."""

    def __init__(self, mean, variance, tail, biased_tail, high=inf):
        ends = (0, high) if variance else (mean, mean)
        super().__init__(self.step_cdf, ends, (inf, inf), self.step_limited, lambda: mean, lambda: variance)
        self.tails = tail, biased_tail

    @cache
    def tail(self, biased, k, upper):
        with mp.workdps(count_tails.DIGITS):
            return mpf(upper) if k < 0 else self.tails[biased](k, upper)

    def step_cdf(self, x):
        k = mpmath.floor(x)
        return 1 - self.tail(False, k, True) if k + 1 > self.mean() else self.tail(False, k, False)

    def step_limited(self, x):
        k = mpmath.floor(x)
        upper = k + 1 > self.mean()
        excess = self.mean() * self.tail(True, k - 1, upper) - x * self.tail(False, k, upper)
        return self.mean() - excess if upper else x + excess


def poisson(mean):
    tail = partial(count_tails.poisson, mean)
    law = Count(mean, mean, tail, tail)
    law.pgf = lambda z: exp(mean * (z - 1))
    return law


def binomial(n, p):
    return Count(n * p, n * p * (1 - p), *(partial(count_tails.binomial, trials, p) for trials in (n, n - 1)), n)


def bernoulli(p):
    return binomial(mpf(1), p)


def negativeBinomialWithSize(mean, size):
    tails = (partial(count_tails.negative_binomial, shape, mean / size) for shape in (size, size + 1))
    law = Count(mean, mean + mean**2 / size, *tails)
    law.pgf = lambda z: (1 + mean / size * (1 - z)) ** -size
    return law


def negativeBinomial(mean, variance):
    return negativeBinomialWithSize(mean, mean**2 / (variance - mean)) if variance > mean else poisson(mean)


def poissonInverseGaussian(mean, variance):
    if variance == mean:
        return poisson(mean)
    tail = partial(count_tails.poisson_inverse_gaussian, mean, mean**3 / (variance - mean))
    return Count(mean, variance, partial(tail, False), partial(tail, True))


def kinks(law):
    """Where the cdf is not smooth. A count that is nested in another law must have next to no mass from 60 on."""
    return [mpf(k) for k in range(60)] if isinstance(law, Count) else law.kinks


def derived(cdf, ends, indices, limited, points):
    """A law that is made from others. Its variance is integrated between the points at which it is not smooth."""

    def variance():
        mean = law.mean()
        centre = [mean + sign * 4**power for sign in (-1, 0, 1) for power in range(4)]
        stops = sorted({*law.ends, *(x for x in centre + law.kinks if law.low < x < law.high)})
        width = min(law.high - law.low, 1)

        def integrand(x):
            with mp.workdps(DIGITS):
                return 2 * (x - mean) * ((x > mean) - law.cdf(x)) / width**2

        with mp.workdps(2 * QUADRATURE_DIGITS):
            return quad(integrand, stops, maxdegree=5) * width**2

    law = Law(cdf, ends, indices, limited, lambda: limited(law.high), variance)
    law.kinks += points
    return law


def affine(of, shift, scale):
    if scale == 0:
        return constant(shift)

    def cdf(y):
        x = (y - shift) / scale
        return of.cdf(x) if scale > 0 else 1 - of.cdf(x - max(abs(x), 1) * mpf(10) ** -400)

    def limited(y):
        x = (y - shift) / scale
        return shift + scale * (of.limited(x) if scale > 0 else of.mean() + (x - of.limited(x) if x > -inf else 0))

    ends = sorted(shift + scale * end for end in of.ends)
    law = Law(cdf, ends, of.indices[:: int(mpmath.sign(scale))], limited, lambda: shift + scale * of.mean())
    law.variance_formula = lambda: scale**2 * of.variance()
    law.kinks = [shift + scale * x for x in kinks(of)]
    return law


def truncated(of, low, high):
    below, mass = of.cdf(low), of.cdf(high) - of.cdf(low)

    def partial_mean(x):
        return 0 if x == -inf else of.limited(x) - (x * (1 - of.cdf(x)) if x < inf else 0)

    def cdf(x):
        return (of.cdf(x) - below) / mass

    def limited(x):
        return (partial_mean(x) - partial_mean(low)) / mass + (x * (1 - cdf(x)) if x < high else 0)

    ends = max(mpmath.floor(low) + 1 if isinstance(of, Count) else low, of.low), min(high, of.high)
    indices = tuple(index if abs(end) == inf else inf for index, end in zip(of.indices, ends))
    return derived(cdf, ends, indices, limited, kinks(of))


def layer(of, attachment, limit, share=1):
    def loss(x):
        return share * min(max(x - attachment, 0), limit)

    return derived(
        lambda y: of.cdf(attachment + y / share),
        map(loss, of.ends),
        (inf, of.indices[1] if limit == inf else inf),
        lambda y: share * (of.limited(attachment + y / share) - of.limited(attachment)),
        [loss(x) for x in kinks(of)],
    )


def netOfLayer(of, attachment, limit, share=1):
    def net(x):
        inside = min(max(x - attachment, 0), limit)
        above = x - attachment - limit if x > attachment + limit else 0
        return min(x, attachment) + ((1 - share) * inside if share < 1 else 0) + above

    def gross(y):
        if y >= net(attachment + limit):
            return y + share * limit
        return y if y < attachment else attachment + (y - attachment) / (1 - share)

    def limited(y):
        if share == 1 and limit == inf:
            return of.limited(min(y, attachment))
        x = gross(y)
        ceded = of.limited(min(x, attachment + limit)) - of.limited(min(x, attachment))
        return of.limited(x) - share * ceded

    ends = [net(end) for end in of.ends]
    indices = of.indices[0], of.indices[1] if ends[1] == inf else inf
    points = [net(x) for x in [attachment, attachment + limit, *kinks(of)]]
    return derived(lambda y: of.cdf(gross(y)), ends, indices, limited, points)


def spliced(body, tail, at, weight=None):
    weight = 1 - body.cdf(at) if weight is None else weight
    parts = [(1 - weight, body, -inf, at), (weight, tail, at, inf)]
    return mixture(*zip(*((share, truncated(*window)) for share, *window in parts if share > 0)))


def compound(frequency, severity):
    """Only those with a formula: equal claims, or at most one claim. ComputedMarginalTest has the others."""
    if severity.low == severity.high:
        return affine(frequency, 0, severity.low)
    assert frequency.high == 1
    return mixture([1 - frequency.mean(), frequency.mean()], [constant(0), severity])


def model(only):
    return only


def largest(frequency, severity):
    """The frequency has a pgf, or is a table."""

    def pgf(z):
        if hasattr(frequency, "pgf"):
            return frequency.pgf(z)
        return sum((frequency.cdf(k) - frequency.cdf(k - 1)) * z**k for k in set(frequency.kinks))

    def cdf(x):
        return (pgf(severity.cdf(x)) - pgf(mpf(0))) / (1 - pgf(mpf(0)))

    fewest = 1 if hasattr(frequency, "pgf") else min(k for k in frequency.kinks if k > 0)
    if len(set(severity.kinks)) > 2:
        values = sorted(set(severity.kinks))
        given = discrete(values, [cdf(value) - cdf(value - mpf(10) ** -30) for value in values])
    else:
        given = Law(cdf, severity.ends, (fewest * severity.indices[0], severity.indices[1]))
    return mixture([pgf(mpf(0)), 1 - pgf(mpf(0))], [constant(0), given])


class Call:
    """A call of a factory, as an argument of another."""

    def __init__(self, factory, *arguments):
        self.factory, self.arguments = factory, arguments

    def law(self):
        def exact(argument):
            if isinstance(argument, list):
                return [exact(each) for each in argument]
            return argument.law() if isinstance(argument, Call) else mpf(argument)

        return self.factory(*map(exact, self.arguments))

    def __repr__(self):
        return f"{self.factory.__name__}({', '.join(map(repr, self.arguments))})"


def zero_inflated(share, rate):
    components = [Call(constant, 0), Call(exponential, rate), Call(lomax, 2)]
    return [share, (1 - share) * 2 / 3, (1 - share) / 3], components


POSITIVE = [1e-200, 1e-30, 1e-8, 1e-3, 0.1, 0.7, 1, 2.5, 30, 600, 1e4, 1e12, 1e100]
REAL = [-1e100, -1e6, -30, -5, -0.3, 1e-9, 0.9, 4, 25, 1e4, 1e120]
UNIT = [1e-100, 1e-9, 1e-4, 0.01, 0.3, 0.5, 0.8, 0.999, 1 - 2**-40, 1 - 2**-53]
THREE_POINTS = [(0, 0.3, 1), (0, 0, 1), (0, 1, 1), (-3, -1, 0), (-3, 0, 0), (0, 1e-9, 7e9), (-2, 0.999, 1)]
SIGNED = [([0.5, 0.25, 0.125, 0.125], [Call(normal, 1, 2), Call(constant, 4), Call(constant, -5), Call(t, 3, 0, 1)])]
DISCRETE = [([0.25, 0.5, 0.25], [Call(constant, 0.1), Call(constant, 2.5), Call(constant, 600)])]
COUNTS = [-1, 0, 0.7, 1, 4, 25.5, 140, 600, 9000, 10000, 13000.25]
LARGE_COUNTS = [970000, 1e6, 1002000.5, 3e7, 999e6, 1e9, 1000100000, 2e11]
INF = float("inf")
NORMAL, LOGNORMAL, POISSON = Call(normal, 0, 1), Call(lognormal, 0, 1), Call(poisson, 3)
TABLE = Call(discrete, [0.25, 1, 2.5, 4, 30], [4, 1, 2, 2, 1])
INFLATED = Call(mixture, [0.25, 0.75], [Call(constant, 0), Call(exponential, 0.5)])
NESTED = [-30, -4.5, -1, -1e-9, 0, 1e-30, 1e-9, 0.25, 0.7, 1, 1.5, 2.5, 3.25, 4, 5.5, 30, 1e4]
WINDOW = [8 + 2**-30, 8.01, 8.5, 9 - 2**-20, 10 + 2**-40, 10.001, 10.3, 14, 30 + 2**-30, 30.1, 31, 1 + 2**-31]
AFFINE = [
    (LOGNORMAL, 3, 2),
    (Call(lomax, 2.5, 1), 0, -0.5),
    (Call(lomax, 0.5, 1), -2, 1e-3),
    (Call(gpd, 0.25, 1, 8), -8, 1),
    (POISSON, 4, -0.5),
    (TABLE, -1, 2),
    (INFLATED, 0.25, -3),
    (NORMAL, 1, 0),
]
TRUNCATED = [
    (LOGNORMAL, 0.5, 5),
    (NORMAL, 8, 9),
    (NORMAL, 10, INF),
    (NORMAL, 30, INF),
    (NORMAL, 0, INF),
    (NORMAL, -INF, 0),
    (NORMAL, 1, 1 + 2**-30),
    (Call(lomax, 0.5, 1), -INF, 600),
    (Call(lomax, 1.5, 1), 3, INF),
    (Call(gamma, 0.5, 3), 2**-20, 2),
    (POISSON, 0, INF),
    (TABLE, 0.25, 4),
    (INFLATED, 0, 5),
    (Call(layer, LOGNORMAL, 1, 4), 0, INF),
    (Call(mixture, [0.5, 0.5], [Call(normal, -9, 1), Call(normal, 11, 1)]), 0.5, 2),
]
LAYERS = [
    (LOGNORMAL, 1, 4),
    (Call(lomax, 0.5, 1), 3, 8, 0.5),
    (Call(lomax, 4, 2), 2, INF, 0.25),
    (NORMAL, -1, 2.5),
    (NORMAL, 8, 1),
    (POISSON, 1.5, 2.5),
    (TABLE, 1, 3, 0.5),
    (Call(netOfLayer, INFLATED, 1, 2), 0.5, 1),
]
SPLICED = [
    (LOGNORMAL, Call(gpd, 0.6, 3, 5), 5, 0.05),
    (Call(gamma, 2, 1), Call(lomax, 4.5, 3), 2),
    (TABLE, Call(gpd, 0.125, 2, 0), 4),
    (NORMAL, POISSON, 1, 0.25),
    (LOGNORMAL, NORMAL, 2, 0),
    (NORMAL, LOGNORMAL, 2, 1),
]

# By factory, the arguments of each call, and the points. A point in a tail below 1e-290 is left out.
CASES = {
    lomax: ([(0.9, 1), (4, 1e6), (1e-3, 3), (1e6, 2e6), (1,), (2,), (1 + 1e-9, 1), (3, 1e-100)], POSITIVE),
    pareto1: ([(2.5, 1), (0.4, 0.75)], [-3, 1 + 2**-40, 1.001, 2, 1e3, 1e90]),
    gpd: ([(0.4, 2, 0), (0, 3, 0), (1e-12, 1, 0), (-0.3, 1, 0), (-2, 5, 0), (0.5, 1, -2), (1, 2, 0)], POSITIVE),
    gev: (
        [(0.3, 2, 1), (0, 1, 0), (0, 1, 5), (1e-12, 1, 0), (-1e-9, 2, 1), (0.002, 1, 0), (0.015, 3, 4), (-0.02, 1, 0)]
        + [(-0.3, 1, 0), (-1, 1, -1), (-2.5, 5, 0), (0.5, 1, 2), (0.9, 4e3, 1e4), (1, 2, 0), (4, 1, 0.25)],
        [-300, -6, -2.5, -1, -1e-12, 0, 1e-8, 0.1, 1.999, 3.33, 600] + REAL,
    ),
    exponential: ([(1,), (0.2,), (3e-9,), (1e-100,)], [-2] + POSITIVE),
    gamma: ([(0.01, 1), (0.5, 3), (2, 0.7), (40, 0.5), (500, 1), (1e-9, 1), (1e4, 0.96)], POSITIVE),
    gammaWithRate: ([(1, 4), (3.5, 0.125)], POSITIVE),
    gammaWithMoments: ([(8, 6), (1, 50), (30, 1)], POSITIVE),
    gammaWithCv: ([(80, 0.15), (2, 3)], POSITIVE),
    lognormal: ([(0, 1), (-0.5, 2.1), (12, 8), (0.9, 0.01), (0, 30), (0, 40)], POSITIVE),
    lognormalWithMoments: ([(8, 6), (1, 50), (1, 1e-1), (1, 1e-3)], POSITIVE),
    lognormalWithCv: ([(40, 1.5), (1, 0.1)], POSITIVE),
    inverseGaussian: (
        [(1, 2), (2, 0.3), (1, 1e-3), (1, 1e-12), (1e6, 1), (1, 500), (1, 1e8), (600, 4e3), (0.1, 0.02), (1e-30, 1e-42)],
        [0, 0.999, 1.0002, 4, 9, 150, 1e5] + POSITIVE,
    ),
    weibull: ([(0.3, 1), (1.5, 20), (12, 2), (0.02, 1), (1000, 1)], POSITIVE),
    loglogistic: ([(0.5, 1), (3, 20), (80, 1), (1, 2)], POSITIVE),
    burr: ([(2, 3, 1), (0.4, 9, 50), (200, 0.01, 1), (3, 0.25, 1), (1.5, 1e3, 100), (80, 0.0126, 1)], POSITIVE),
    uniform: ([(0, 1), (-3, 1), (0, 7e9)], UNIT + [3]),
    triangular: (THREE_POINTS, [-2.999, -2, -1e-30, 0] + UNIT + [3, 6.9e9]),
    pert: (THREE_POINTS, [-2.999, -2, -1e-3] + UNIT + [3, 6.9e9]),
    beta: ([(2, 5), (0.5, 0.5), (0.02, 3), (60, 9), (3, 0.02), (2, 1e4)], [-1] + UNIT + [3]),
    normal: ([(0, 1), (3, 400), (1e4, 1e-3)], REAL),
    t: ([(1, 0, 1), (0.3, 0, 1), (4.5, 2, 3), (200, 0, 1), (1.5, 0, 2), (2, -1, 1)], REAL),
    discrete: ([([4, -5, 0.9, 4],), ([25, 4, -30, 1e4], [3, 1e-25, 0, 1e-9]), ([4], [7])], REAL),
    empirical: ([([k * 37 % 101 - 30 for k in range(130)],), ([0.9, 25, 0.9], [0.1, 0.2, 0.3])], REAL),
    bernoulli: ([(0.3,), (1e-9,), (1 - 2**-53,), (0,), (1,)], [-1, 0, 0.7, 1, 4]),
    binomial: ([(25, 0.3), (600, 0.999), (1e9, 1e-9), (2e9, 0.5), (1e9, 1 - 1e-3), (0, 0.5)], COUNTS + LARGE_COUNTS),
    poisson: ([(3.5,), (1e-9,), (800,), (1e4,), (1e6,), (1e9,), (0,)], COUNTS + LARGE_COUNTS),
    negativeBinomial: ([(5, 6), (1e4, 1e4 + 1e-6), (1e6, 1e9), (4, 4)], COUNTS + LARGE_COUNTS),
    negativeBinomialWithSize: ([(60, 2.5), (1e-9, 3), (2, 1e-3), (1e6, 1e-3), (1e9, 25)], COUNTS + LARGE_COUNTS),
    poissonInverseGaussian: ([(5, 6), (1e-9, 1e-8), (10, 1e4), (1e6, 1e14), (1e9, 3e9), (4, 4)], COUNTS + LARGE_COUNTS),
    constant: ([(0.9,), (-5,)], REAL),
    mixture: ([zero_inflated(0.25, 1), zero_inflated(0, 3)] + SIGNED + DISCRETE, [-5, -1, 0, 4] + POSITIVE),
    affine: (AFFINE, NESTED),
    truncated: (TRUNCATED, NESTED + WINDOW),
    layer: (LAYERS + [(Call(truncated, LOGNORMAL, 2, INF), 2, 8)], NESTED),
    netOfLayer: (LAYERS + [(Call(lomax, 0.5, 1), 4, INF)], NESTED),
    spliced: (SPLICED, NESTED),
    compound: (
        [(Call(bernoulli, 0.05), Call(exponential, 0.025)), (Call(bernoulli, 0.75), NORMAL), (POISSON, Call(constant, -0.5))]
        + [(Call(constant, 1), Call(lomax, 1.5, 1)), (Call(bernoulli, 1e-9), TABLE)],
        NESTED,
    ),
    largest: (
        [(POISSON, Call(lomax, 2.5, 1)), (Call(poisson, 1e-3), Call(exponential, 0.5)), (POISSON, TABLE)]
        + [(Call(poisson, 1e6), Call(weibull, 1.5, 1)), (Call(negativeBinomialWithSize, 60, 2.5), NORMAL)]
        + [(Call(discrete, [2, 5], [3, 1]), Call(uniform, -3, 1))],
        [-30, -2.5, -1e-9, 0, 1e-30, 0.25, 1, 2.5, 4, 5.5, 7, 30, 1e4],
    ),
    model: ([(LOGNORMAL,), (POISSON,)], NESTED),
}


def row(numbers):
    return "; ".join(repr(float(number)).replace("inf", "Infinity").replace("nan", "NaN") for number in numbers) + "\n"


def point_row(law, x):
    cdf = law.cdf(x)
    tail = min(cdf, 1 - cdf)
    if law.low <= x < law.high and tail < SMALLEST_TAIL:
        return ""
    density, limited = law.density(x), law.limited(x)
    condition = mpf(mp.nstr(density * abs(x) / tail, 3)) if tail else 0
    upper = 0 if x >= law.high else inf if law.indices[1] <= 1 else law.mean() - limited
    return "  " + row([x, cdf, 1 - cdf, condition, density, law.mass(x), x - limited, upper, limited])


def main(names):
    mp.dps = DIGITS
    for factory, (calls, points) in CASES.items():
        if names and factory.__name__ not in names:
            continue
        text = "# Written by marginal_values.py, which describes the columns.\n"
        for call in (Call(factory, *arguments) for arguments in calls):
            law = call.law()
            text += f"{call}; " + row([law.mean(), law.variance(), *law.indices])
            text += "".join(point_row(law, mpf(x)) for x in points)
        (RESOURCES / f"{factory.__name__}.txt").write_text(text)


main(sys.argv[1:])
