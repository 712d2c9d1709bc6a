# Lodwick and Jamison's second example.
marginals:
  - {family: uniform, min: 0, max: 1}
  - {family: uniform, min: 0, max: 1}
  - {family: uniform, min: 0, max: 1}
copula: {family: independence}
aggregate: max(x1^3, x2)^2 + x1*x2*x3
