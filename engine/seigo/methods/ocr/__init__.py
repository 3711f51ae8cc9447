"""The OCR profile, which mends what an OCR engine has misread."""
