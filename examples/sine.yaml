# Lodwick and Jamison's fourth example, for aep bounds. The function is not monotone.
marginals:
  - {family: uniform, min: -3, max: 3}
  - {family: normal, mean: 0, sd: 1}
  - {family: normal, mean: 0, sd: 1}
copula: {family: independence}
aggregate: 0.5*(x1 + 3)*sin(x2*x3 + 3) + 3
