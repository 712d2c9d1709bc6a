marginals:
  - {name: fire, family: lomax, shape: 2.5}
  - {name: motor, family: gamma, shape: 2, scale: 0.6}
copula: {family: clayton, theta: 1.2}
