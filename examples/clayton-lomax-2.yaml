# The two-dimensional model of Arbenz, Embrechts and Puccetti (2011). Their "Pareto" is the Lomax distribution.
marginals:
  - {family: lomax, shape: 0.9}
  - {family: lomax, shape: 1.8}
copula: {family: clayton, theta: 1.2}
