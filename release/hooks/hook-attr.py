"""attrs imports these modules by name on first use, which PyInstaller cannot see."""

hiddenimports = [
    f"{package}.{module}"
    for package in ("attr", "attrs")
    for module in ("converters", "filters", "validators")
]
