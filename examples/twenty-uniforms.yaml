# Lodwick and Jamison's first example, for aep bounds.
marginals:
  - &unit {family: uniform, min: 0, max: 1}
  - *unit
  - *unit
  - *unit
  - *unit
  - *unit
  - *unit
  - *unit
  - *unit
  - *unit
  - *unit
  - *unit
  - *unit
  - *unit
  - *unit
  - *unit
  - *unit
  - *unit
  - *unit
  - *unit
copula: {family: independence}
