# A made-up book with three lines of business, in millions. Large losses tend to come together.
marginals:
  - {name: motor, family: gamma, shape: 4, scale: 2.5}
  - {name: property, family: lognormal, mean: 8, sd: 6}
  - name: liability # no claim in 30% of years
    family: mixture
    weights: [0.3, 0.7]
    components:
      - {family: constant, value: 0}
      - {family: gpd, xi: 0.4, scale: 5}
copula: {family: gumbel, tau: 0.3}
