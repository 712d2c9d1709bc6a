# A made-up insurer's claims for one year, in millions. Try: aep risk ten-lines.yaml --level 99.5% --allocate
marginals:
  - {name: motor liability, family: gamma, mean: 210, cv: 0.09}
  - {name: motor damage, family: gamma, mean: 140, cv: 0.08}
  - {name: household, family: lognormal, mean: 120, cv: 0.14}
  - {name: commercial fire, family: lognormal, mean: 85, cv: 0.3}
  - {name: general liability, family: lognormal, mean: 70, cv: 0.35}
  - {name: workers, family: gamma, mean: 60, cv: 0.15}
  - {name: marine, family: lognormal, mean: 25, cv: 0.5}
  - {name: credit, family: loglogistic, shape: 3.2, scale: 12}
  - {name: cyber, family: lomax, shape: 2.6, scale: 10}
  - name: windstorm # net of the reinsurance layer 150 xs 40
    family: layer
    attachment: 40
    limit: 150
    net: true
    of: {family: gpd, xi: 0.35, scale: 14}
# Each line's weight on one common factor. Two lines' correlation is the product of theirs.
copula: {family: gaussian, loadings: [0.6, 0.5, 0.5, 0.55, 0.65, 0.55, 0.4, 0.6, 0.35, 0.25]}
