# The ten-day loss, in millions, of an invented option book that is short of equity options.
# The factors are equity, volatility, rates and dollar. The Greeks are those of the loss.
normal:
  covariance: delta-gamma-covariance.csv
quadratic:
  delta: [-25, 30, 400, 12]
  gamma: delta-gamma-gamma.csv
  constant: -0.6
