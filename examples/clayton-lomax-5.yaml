# The five-dimensional model of Arbenz, Embrechts and Puccetti (2011). Their "Pareto" is the Lomax distribution.
marginals:
  - {family: lomax, shape: 0.9}
  - {family: lomax, shape: 1.8}
  - {family: lomax, shape: 2.6}
  - {family: lomax, shape: 3.3}
  - {family: lomax, shape: 4}
copula: {family: clayton, theta: 0.3}
