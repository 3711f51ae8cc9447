"""PyNaCl's compiled module imports this one, which PyInstaller cannot see."""

hiddenimports = ["_cffi_backend"]
