"""Train the OCR profile."""
