# The model of the AEP authors' user guide.
marginals:
  - {family: lomax, shape: 0.9}
  - {family: uniform, min: 0, max: 1}
  - {family: exponential, rate: 2}
copula: {family: frank, theta: 2}
