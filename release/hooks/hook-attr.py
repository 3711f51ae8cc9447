"""attrs imports its submodules by name on first use, which PyInstaller cannot see."""

from PyInstaller.utils.hooks import collect_submodules

hiddenimports = [*collect_submodules("attr"), *collect_submodules("attrs")]
