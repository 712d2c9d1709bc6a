normal: {mean: [0.1, -0.3], covariance: [[1, 0.5], [0.5, 2]]}
quadratic: {matrix: [[0.8, 0.1], [0.1, -0.2]], linear: [1, 0.6], constant: 0.4}
