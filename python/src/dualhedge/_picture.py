"""An episode as an image."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from dualhedge._arrays import Array

_HEIGHT, _WIDTH = 120, 320
_COLOURS = [(0, 114, 178), (213, 94, 0), (0, 158, 115), (204, 121, 167), (230, 159, 0)]


def chart(rows: Sequence[Array], columns: int) -> NDArray[np.uint8]:
    """RGB pixels, in which each entry of the rows is a staircase over time, and zero is grey."""
    image = np.full((_HEIGHT, _WIDTH, 3), 255, dtype=np.uint8)
    image[_HEIGHT // 2] = 200
    if rows:
        times = np.arange(_WIDTH) * columns // _WIDTH
        values = np.array(rows)[times[times < len(rows)]]
        scaled = values / (np.abs(values).max() or 1)
        heights = np.rint(_HEIGHT / 2 * (1 - 0.9 * scaled)).astype(int)
        for entry, line in enumerate(heights.T):
            image[line, np.arange(len(line))] = _COLOURS[entry % len(_COLOURS)]
    return image
