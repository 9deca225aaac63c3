"""Writes the binary fixtures beside it. Needs NumPy and SciPy."""

from pathlib import Path

import numpy as np
from scipy import io, sparse

HERE = Path(__file__).parent
REAL = np.array([[1.5, -0.25], [0, 3], [-2, 0.125]])
SIGNED = np.array([[1, -2], [0, 3], [-128, 127]])
UNSIGNED = np.array([[1, 2], [0, 3], [200, 255]])

np.save(HERE / "by-column.npy", np.asfortranarray(REAL))
np.save(HERE / "objects.npy", np.array([{}, 1], dtype=object))
np.savez(HERE / "one.npz", REAL)

common = {
    "real": REAL,
    "single": REAL.astype("f4"),
    "i1": SIGNED.astype("i1"),
    "i2": SIGNED.astype("i2"),
    "i4": SIGNED.astype("i4"),
    "i8": SIGNED.astype("i8"),
    "u1": UNSIGNED.astype("u1"),
    "u2": UNSIGNED.astype("u2"),
    "u4": UNSIGNED.astype("u4"),
    "u8": UNSIGNED.astype("u8"),
    "largest": np.array([2**63, 1, 0], dtype="u8"),
    "logical": REAL > 0,
    "list": REAL[:, 0],
    "complex": REAL + 1j,
    "cube": np.zeros((3, 2, 2)),
    "wide": np.zeros((3, 501)),
    "empty": np.zeros((0, 0)),
    "nan": np.array([[1, np.nan]]),
    "text": np.array(["a"]),
}
np.savez_compressed(
    HERE / "plant.npz",
    **common,
    half=REAL.astype("f2"),
    big=REAL.astype(">f8"),
    bigInt=np.asfortranarray(SIGNED.astype(">i4")),
    record=np.zeros(3, dtype=[("a", "f8")]),
)
of_matlab = {
    "sparse": sparse.csc_matrix(REAL),
    "sparseLogical": sparse.csc_matrix(REAL > 0),
    "sparseZero": sparse.csc_matrix((3, 2)),
    "sparseHuge": sparse.csc_matrix((2_000_000_000, 1)),
    "cell": np.array([REAL, "a"], dtype=object),
    "struct": {"B": REAL},
}
io.savemat(HERE / "plant.mat", common | of_matlab, do_compression=True)
io.savemat(HERE / "uncompressed.mat", {"x": 1.0, "real": REAL, "sparse": sparse.csc_matrix(REAL)})
io.savemat(HERE / "version-4.mat", {"real": REAL}, format="4")
