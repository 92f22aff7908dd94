"""Times LAPACK's dgetrf on a random matrix whose size is read from standard input."""
import json
import statistics
import sys
import timeit
from pathlib import Path

import numpy as np
from scipy.linalg.lapack import dgetrf

size = json.load(sys.stdin)
matrix = np.asfortranarray(np.random.default_rng(1).random((size, size)) - 0.5)
seconds = statistics.median(timeit.repeat(lambda: dgetrf(matrix), number=1, repeat=9))
maps = Path("/proc/self/maps")
print(json.dumps({"milliseconds": 1000 * seconds, "isOpenBlas": maps.exists() and "openblas" in maps.read_text()}))
