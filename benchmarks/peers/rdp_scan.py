"""The worst Rényi divergence over all splits at n = 1000, m = 16, θ = 1/4, α = 2, uncertified.

Each split's law is computed once, from two binomials cut at ten deviations. Prints the seconds
taken and the divergence.
"""

import math
import time
from collections import deque

import numpy as np
from scipy.stats import binom

CLIENTS, TRIALS, THETA, ORDER = 1000, 16, 0.25, 2
DEVIATIONS = 10


def window(trials: int, p: float) -> tuple[int, np.ndarray]:
    """The first outcome kept, and the binomial masses from there on."""
    reach = DEVIATIONS * math.sqrt(trials * p * (1 - p)) + DEVIATIONS
    first = max(0, int(trials * p - reach))
    last = min(trials, int(trials * p + reach))
    return first, binom.pmf(np.arange(first, last + 1), trials, p)


def scan() -> float:
    total = CLIENTS * TRIALS
    recent = deque(maxlen=TRIALS + 1)
    worst = 0.0
    for low in range(total + 1):
        low_first, low_masses = window(low, 0.5 - THETA)
        high_first, high_masses = window(total - low, 0.5 + THETA)
        recent.append((low_first + high_first, np.convolve(low_masses, high_masses)))
        if low >= TRIALS:
            (q_first, q), (p_first, p) = recent[0], recent[-1]
            first, end = max(p_first, q_first), min(p_first + len(p), q_first + len(q))
            p, q = p[first - p_first : end - p_first], q[first - q_first : end - q_first]
            worst = max(worst, math.log(np.dot(q, (p / q) ** ORDER)) / (ORDER - 1))
    return worst


start = time.perf_counter()
divergence = scan()
print(time.perf_counter() - start, divergence)
