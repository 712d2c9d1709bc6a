"""Searches the settings of the package `aggregate`, or times those on standard input. See `run`."""

import itertools
import statistics
import sys
import time
import warnings

import numpy as np
from aggregate import Aggregate
from scipy.special import ndtr

CLAIMS, SDLOG, LEVEL = 100, 2.0, 0.999
VAR, SHORTFALL, TOLERANCE = map(float, sys.argv[2:5])
READINGS = ("own", "limited", "interpolated")

# The grid's length, in multiples of the value-at-risk. Only one who knows the answer could choose the shortest.
RANGES = (1.02, 1.2, 1.4, 2, 2.8, 5.6, 22, 180, 1400)
LOG2S = range(10, 21)
# Pairs of padding and tilt, the two ways to stop the wrap-round. The tilt is the exponent over the whole grid.
GUARDS = ((0, 0), (0, 10), (0, 18), (1, 0), (2, 0))


def new_model():
    return Aggregate("cell", exp_en=CLAIMS, sev_name="lognorm", sev_a=SDLOG, sev_scale=1, freq_name="poisson")


def update(model, log2, bs, padding, tilt, sev_calc, normalize):
    size = 2**log2
    tilt_vector = np.exp(-tilt / size * np.arange(size)) if tilt else None
    model.update(log2=log2, bs=bs, padding=padding, tilt_vector=tilt_vector, sev_calc=sev_calc, normalize=normalize)


def figures(model, reading):
    """The value-at-risk and the shortfall of an updated model."""
    if reading == "own":
        return model.q(LEVEL), model.tvar(LEVEL)
    step, cdf = model.bs, np.cumsum(model.agg_density)
    index = int(np.argmax(cdf >= LEVEL))
    var = index * step
    # The mean of the claims as they were discretised, so that the bias of that cancels in the difference.
    beyond = np.exp(SDLOG**2 / 2) * ndtr(SDLOG - np.log(model.xs[-1] + step / 2) / SDLOG)
    mean = CLAIMS * (model.xs @ model.sev_density + beyond)
    shortfall = var + (mean - step * np.sum(1 - cdf[:index])) / (1 - LEVEL)
    if reading == "interpolated":
        var += step * (0.5 - (cdf[index] - LEVEL) / model.agg_density[index])
    return var, shortfall


def errors(model, reading):
    var, shortfall = figures(model, reading)
    return abs(var / VAR - 1), abs(shortfall / SHORTFALL - 1)


def worst_error(model, reading):
    try:
        return np.nan_to_num(np.max(errors(model, reading)), nan=np.inf)
    except (ValueError, IndexError, KeyError):
        return np.inf  # The grid does not hold the level.


def seconds(reading, settings, budget):
    """The median of warm runs. Making the model is left out."""
    times = []
    while len(times) < 2 or sum(times) < budget:
        model = new_model()
        start = time.process_time()
        update(model, **settings)
        figures(model, reading)
        times.append(time.process_time() - start)
    return statistics.median(times[1:])


def candidates(log2):
    """Every combination on short grids. On long ones, which take seconds each, those that did best on the short."""
    short = log2 <= 13
    guards = GUARDS if log2 <= 17 else ((0, 10), (1, 0))
    rules = ("discrete", "forward", "backward") if short else ("discrete",)
    normalizing = (False, True) if log2 <= 15 else (False,)
    for times, (padding, tilt), rule, normalize in itertools.product(RANGES, guards, rules, normalizing):
        bs = float(f"{times * VAR / 2**log2:.3g}")
        yield dict(log2=log2, bs=bs, padding=padding, tilt=tilt, sev_calc=rule, normalize=normalize)


def search():
    """For each reading, the quickest setting on the shortest grid that reaches the tolerance, or else the nearest."""
    tried = {reading: [] for reading in READINGS}
    reached = {}
    for log2 in LOG2S:
        open_readings = [reading for reading in READINGS if reading not in reached]
        for settings in candidates(log2):
            # Its own shortfall leaves out what lies beyond the grid, so a long grid is spent only on a wide range.
            wide = log2 <= 13 or settings["bs"] * 2**log2 > 100 * VAR
            readings = [reading for reading in open_readings if wide or reading != "own"]
            if readings:
                model = new_model()
                update(model, **settings)
                for reading in readings:
                    tried[reading].append((worst_error(model, reading), settings))
        for reading in open_readings:
            good = [settings for error, settings in tried[reading] if error <= TOLERANCE]
            if good:
                reached[reading] = min(good, key=lambda settings: seconds(reading, settings, 0.1))
    for reading in READINGS:
        best = reached.get(reading) or min(tried[reading], key=lambda pair: pair[0])[1]
        print("aggregate", reading, *best.values())


def time_settings():
    for _, reading, log2, bs, padding, tilt, rule, normalize in map(str.split, sys.stdin):
        settings = dict(log2=int(log2), bs=float(bs), padding=int(padding), tilt=int(tilt), sev_calc=rule)
        settings["normalize"] = normalize == "True"
        model = new_model()
        update(model, **settings)
        text = ", ".join(f"{key} {value}" for key, value in settings.items())
        print("aggregate", reading, text, 1e3 * seconds(reading, settings, 1), *errors(model, reading), sep="\t")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    {"search": search, "time": time_settings}[sys.argv[1]]()
