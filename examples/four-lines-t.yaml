# Four lines of business under a t copula, with the correlations in a file.
marginals:
  - {name: motor, family: gamma, shape: 4, scale: 2.5}
  - {name: property, family: lognormal, mean: 8, sd: 6}
  - {name: liability, family: lomax, shape: 2.5, scale: 9}
  - {name: marine, family: weibull, shape: 0.8, scale: 3}
copula: {family: t, df: 4.5, correlation: four-lines-t.csv}
