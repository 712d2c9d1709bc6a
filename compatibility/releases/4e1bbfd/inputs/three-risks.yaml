marginals:
  - {family: lomax, shape: 2.5}
  - {family: exponential, rate: 2}
  - {family: weibull, shape: 1.5, scale: 0.5}
copula: {family: gumbel, theta: 1.4}
aggregate: sum
