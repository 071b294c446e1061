"""NumPy's binomial sampler at m = 16 on varied p. Prints the seconds a draw, and their mean."""

import statistics
import timeit

import numpy as np

DRAWS = 100_000

p = 0.25 + 0.5 * (np.arange(1, DRAWS + 1) * 0.6180339887498949 % 1)
generator = np.random.default_rng(1)
seconds = statistics.median(timeit.repeat(lambda: generator.binomial(16, p), number=10, repeat=9))
print(seconds / (10 * DRAWS), generator.binomial(16, p).mean())
