# Table 3 of the GAEP paper.
marginals:
  - {family: lomax, shape: 1}
  - {family: lomax, shape: 2}
  - {family: lomax, shape: 3}
  - {family: lomax, shape: 4}
copula: {family: clayton, theta: 0.5}
aggregate: x1 + x2 + x3 + x4 + 0.1*sqrt(x1*x2) + 0.1*(x3*x4)^(1/3)
