# A made-up bank's credit losses for one year on 26,200 loans, in thousands.
# Try: aep risk loan-book.yaml --level 99.9% --allocate
# A loan defaults with the probability p, and then loses a random amount.
marginals:
  - name: mortgages
    count: 20000
    family: compound
    frequency: {family: bernoulli, p: 0.008}
    severity: {family: gamma, mean: 45, cv: 0.8}
  - name: small firms
    count: 6000
    family: compound
    frequency: {family: bernoulli, p: 0.025}
    severity: {family: lognormal, mean: 70, cv: 1.1}
  - name: corporates # an exposure of 8,000 each, of which a beta-distributed share is lost
    count: 200
    family: compound
    frequency: {family: bernoulli, p: 0.006}
    severity: {family: affine, scale: 8000, of: {family: beta, a: 2, b: 2.5}}
# The economy is one factor, and a loading is the root of an asset correlation. It drives the defaults, and not the amounts.
copula: {family: gaussian, loadings: [0.39, 0.35, 0.46], drives: frequency}
