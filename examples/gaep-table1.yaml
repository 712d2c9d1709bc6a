# Table 1 of the GAEP paper.
marginals:
  - {family: lomax, shape: 1}
  - {family: lomax, shape: 2}
copula: {family: gumbel, theta: 1.5}
aggregate: (1 + x1)^(2/3) * (1 + x2)^(1/3) - 1
