chiSquares: {weights: [0.6, 0.25], df: [1, 3], noncentrality: [0.5, 2], normalSd: 0.3, constant: -0.1}
