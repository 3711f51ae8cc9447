"""Make OCR errors to learn from: print sentences badly, and let Tesseract read them."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from random import Random

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from seigo.errors import SeigoError
from seigo.training.progress import track

LINES_AT_ONCE = 100
GLYPH_SIZE = 24
GLYPH_DIMENSIONS = 48
_DRAWN_SIZE = 40


@cache
def japanese_fonts() -> list[str]:
    if not (shutil.which("tesseract") and shutil.which("fc-list")):
        raise SeigoError(
            "--ocr-lines needs Tesseract with Japanese data, fontconfig and Japanese fonts"
        )
    listed = subprocess.run(
        ["fc-list", ":lang=ja", "file"], capture_output=True, text=True, check=True
    )
    fonts = sorted({line.rstrip(": ") for line in listed.stdout.splitlines()})
    if not fonts:
        raise SeigoError("--ocr-lines needs a Japanese font, and fc-list shows none")
    return fonts


@cache
def _font(path: str, size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)


def _printed(sentence: str, random: Random) -> Image.Image:
    """The line in some font, small, blurred and noisy to some degree."""
    font = _font(random.choice(japanese_fonts()), _DRAWN_SIZE)
    image = Image.new("L", (int(font.getlength(sentence)) + 60, 90), 255)
    ImageDraw.Draw(image).text((30, 45), sentence, font=font, fill=0, anchor="lm")
    scale = random.uniform(10, 17) / _DRAWN_SIZE
    image = image.filter(ImageFilter.GaussianBlur(random.uniform(1.0, 2.3)))
    image = image.resize((int(image.width * scale), int(image.height * scale)))
    noise = np.random.default_rng(random.getrandbits(32))
    pixels = np.asarray(image) + noise.normal(0, random.uniform(6, 28), image.size[::-1])
    return Image.fromarray(pixels.clip(0, 255).astype(np.uint8))


def scan(sentences: Sequence[str], seed: int) -> list[str]:
    """What Tesseract makes of each sentence."""
    random, results = Random(seed), []
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "lines.tif")
        for first in track(range(0, len(sentences), LINES_AT_ONCE), "Scanning"):
            pages = [_printed(each, random) for each in sentences[first : first + LINES_AT_ONCE]]
            pages[0].save(file, save_all=True, append_images=pages[1:])
            command = [
                "tesseract",
                str(file),
                "-",
                "-l",
                "jpn",
                "--psm",
                "7",
                "-c",
                "tessedit_do_invert=0",
            ]
            run = subprocess.run(
                command, capture_output=True, env={**os.environ, "OMP_THREAD_LIMIT": "1"}
            )
            lines = run.stdout.decode().split("\f")
            if run.returncode or len(lines) < len(pages):
                raise SeigoError(f"Tesseract failed: {run.stderr.decode(errors='replace')[-200:]}")
            results += [line.strip() for line in lines[: len(pages)]]
    return results


def glyph_vectors(characters: str) -> NDArray[np.int8]:
    """Vectors of length 127 whose products tell how alike two blurred glyphs are."""
    pictures = np.zeros((len(characters), GLYPH_SIZE**2))
    for path in japanese_fonts()[:: max(len(japanese_fonts()) // 3, 1)]:
        font = _font(path, GLYPH_SIZE - 2)
        for number, character in enumerate(characters):
            image = Image.new("L", (GLYPH_SIZE, GLYPH_SIZE), 0)
            if character.isprintable():
                middle = (GLYPH_SIZE / 2, GLYPH_SIZE / 2)
                ImageDraw.Draw(image).text(middle, character, font=font, fill=255, anchor="mm")
            pictures[number] += np.asarray(image.filter(ImageFilter.GaussianBlur(0.8))).ravel()
    pictures -= pictures.mean(axis=0)
    strengths, axes = np.linalg.eigh(pictures.T @ pictures)
    vectors = pictures @ axes[:, -GLYPH_DIMENSIONS:] / strengths[-GLYPH_DIMENSIONS:].clip(1) ** 0.25
    lengths = np.linalg.norm(vectors, axis=1, keepdims=True).clip(1e-9)
    return np.asarray(np.rint(127 * vectors / lengths), dtype=np.int8)
