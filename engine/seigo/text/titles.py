"""Words that follow a person's name. `data/titles.toml` says how the lists differ."""

from seigo.text.data_files import read_data

OF_NAMES: list[str] = read_data("titles")["of_names"]
HONORIFICS: list[str] = read_data("titles")["honorifics"]
ROLES: list[str] = read_data("titles")["roles"]
