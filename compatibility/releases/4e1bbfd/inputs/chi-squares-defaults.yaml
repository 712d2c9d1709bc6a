chiSquares: {weights: [0.6, 0.3, 0.1]}
