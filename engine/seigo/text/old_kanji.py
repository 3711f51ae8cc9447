"""Old and variant forms of kanji, which the models read as today's forms."""

from seigo.text.data_files import read_data

MODERN_FORMS: dict[str, str] = dict(read_data("old_kanji")["pairs"])
