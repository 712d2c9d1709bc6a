# An indefinite form with non-central terms.
chiSquares:
  weights: [7, 3, -7, -3]
  df: [6, 2, 1, 1]
  noncentrality: [6, 2, 6, 2]
