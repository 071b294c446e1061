"""Writes the .npy files beside it with NumPy itself (2.4), as references for the reader."""
import numpy as np

values = np.array([[1, -2, 3], [-4, 5, 100]])
for name, array, version in [
    ("v1-f8", values.astype("<f8"), (1, 0)),
    ("v2-big-i2", values.astype(">i2"), (2, 0)),
    ("v3-fortran-f4", np.asfortranarray(values.astype("<f4")), (3, 0)),
    ("v1-big-f2", values.astype(">f2"), (1, 0)),
    ("v1-i1", values.astype("i1"), (1, 0)),
    ("halves", np.array([2**-24, -0.333251953125, 65504], "<f2"), (1, 0)),
    ("unsigned", np.array([2**64 - 1, 2**63 + 1025, 7], "<u8"), (1, 0)),
    ("structured", np.zeros(2, [("a", "f8"), ("b", "i4")]), (1, 0)),
]:
    with open(name + ".npy", "wb") as out:
        np.lib.format.write_array(out, array, version)
