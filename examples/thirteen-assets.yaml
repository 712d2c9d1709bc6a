# After Lodwick and Jamison's third example, for aep bounds: the value after a year of 1 invested in thirteen lognormal
# asset classes. The paper gives no data, so all these parameters are made up. x1 drives the first class and the market.
marginals:
  - &standard {family: normal, mean: 0, sd: 1}
  - *standard
  - *standard
  - *standard
  - *standard
  - *standard
  - *standard
  - *standard
  - *standard
  - *standard
  - *standard
  - *standard
  - *standard
copula: {family: independence}
aggregate: >-
  0.14*exp(0.07 + 0.200*x1)
  + 0.12*exp(0.066 + 0.112*x1 + 0.150*x2)
  + 0.1*exp(0.062 + 0.104*x1 + 0.139*x3)
  + 0.1*exp(0.058 + 0.097*x1 + 0.129*x4)
  + 0.08*exp(0.054 + 0.089*x1 + 0.118*x5)
  + 0.08*exp(0.05 + 0.081*x1 + 0.108*x6)
  + 0.08*exp(0.046 + 0.073*x1 + 0.098*x7)
  + 0.06*exp(0.042 + 0.065*x1 + 0.087*x8)
  + 0.06*exp(0.038 + 0.058*x1 + 0.077*x9)
  + 0.05*exp(0.034 + 0.050*x1 + 0.066*x10)
  + 0.05*exp(0.03 + 0.042*x1 + 0.056*x11)
  + 0.04*exp(0.026 + 0.034*x1 + 0.046*x12)
  + 0.04*exp(0.022 + 0.026*x1 + 0.035*x13)
