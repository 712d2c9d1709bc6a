normal: {covariance: covariance.csv}
quadratic: {delta: delta.csv, gamma: gamma.csv, constant: 0.4}
