# One made-up cell of a bank's operational risk: a year's losses from external fraud, in thousands.
# Try: aep risk operational-risk.yaml --level 99.9%
marginals:
  - name: external fraud
    family: compound
    frequency: {family: negativeBinomial, mean: 120, variance: 300}
    severity: # a lognormal body above the reporting threshold of 10, and a generalised Pareto tail for the largest 3%
      family: spliced
      at: 250
      tailWeight: 0.03
      body: {family: truncated, min: 10, of: {family: lognormal, meanlog: 2.8, sdlog: 1.3}}
      tail: {family: gpd, xi: 0.65, scale: 220, location: 250}
