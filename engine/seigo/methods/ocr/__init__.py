"""The OCR profile: misreadings, and the decoder that chooses among them."""
