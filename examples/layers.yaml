# A made-up book, in millions: property in full, and liability net of a layer of 40 above 10.
marginals:
  - {name: property, family: lognormal, mean: 8, sd: 6}
  - {name: liability, family: lomax, shape: 1.8, scale: 5}
copula: {family: gumbel, tau: 0.3}
aggregate: property + min(liability, 10) + max(liability - 50, 0)
