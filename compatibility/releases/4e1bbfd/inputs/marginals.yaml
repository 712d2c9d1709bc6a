# Every family of marginal, with each of its keys, and again with its defaults.
$schema: model.schema.json
marginals:
  - name: everything
    family: mixture
    weights: [0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.04, 0.06]
    components:
      - {family: lomax, shape: 1.8, scale: 0.7}
      - {family: lomax, shape: 2.6}
      - {family: pareto1, shape: 2.2, min: 0.4}
      - {family: gpd, xi: 0.3, scale: 1.2, location: 0.1}
      - {family: gpd, xi: -0.2, scale: 1.5}
      - {family: exponential, rate: 0.6}
      - {family: gamma, shape: 2.5, scale: 0.4}
      - {family: gamma, shape: 1.5, rate: 3}
      - {family: lognormal, meanlog: -0.2, sdlog: 0.9}
      - {family: lognormal, mean: 1.3, sd: 2}
      - {family: weibull, shape: 1.4, scale: 0.8}
      - {family: loglogistic, shape: 3, scale: 0.6}
      - {family: burr, c: 2, k: 1.5, scale: 0.9}
      - {family: burr, c: 3, k: 1.2}
      - {family: uniform, min: 0.2, max: 3}
      - {family: beta, a: 2, b: 3.5}
      - {family: normal, mean: 0.5, sd: 1.2}
      - {family: t, df: 4, location: 0.3, scale: 0.8}
      - {family: t, df: 7}
      - {family: constant, value: 0.5}
