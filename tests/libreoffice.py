"""Have LibreOffice write and open documents."""

import shutil
import subprocess

import pytest

needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")


def convert(work, kind, *paths):
    """Convert the files to a kind, such as `pdf`, in the folder `work`, and return the new files."""
    profile = f"-env:UserInstallation={(work.parent / 'libreoffice').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", work, *paths]
    subprocess.run(command, check=True, capture_output=True)
    return [work / f"{path.stem}.{kind.partition(':')[0]}" for path in paths]
