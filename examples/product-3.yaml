# Figure 10 of the GAEP paper.
marginals:
  - {family: lomax, shape: 1}
  - {family: lomax, shape: 2}
  - {family: lomax, shape: 3}
copula: {family: independence}
aggregate: (1 + x1) * (1 + x2) * (1 + x3)
