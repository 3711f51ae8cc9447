"""Make OCR errors to learn from: print sentences badly, and let Tesseract read them."""

import json
import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, islice
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from seigo.errors import SeigoError
from seigo.text.symbols import CODE
from seigo_train.progress import track

LINE_LENGTHS = range(12, 81)
PAGE_LINES = 40
LINES_AT_ONCE = 100
GLYPH_SIZE = 24
GLYPH_DIMENSIONS = 48
_DRAWN_SIZE = 40
_TESSERACT_OPTIONS = "- -l jpn --psm 7 -c tessedit_do_invert=0"


class Scan(NamedTuple):
    read: str
    printed: str


Page = list[Scan]


@cache
def japanese_fonts() -> list[str]:
    if not (shutil.which("tesseract") and shutil.which("fc-list")):
        raise SeigoError(
            "--ocr-lines needs Tesseract with Japanese data, fontconfig and Japanese fonts"
        )
    listed = subprocess.run(
        ["fc-list", ":lang=ja", "file"], capture_output=True, text=True, check=True
    )
    fonts = sorted({os.path.realpath(line.rstrip(": ")) for line in listed.stdout.splitlines()})
    if not fonts:
        raise SeigoError("--ocr-lines needs a Japanese font, and fc-list shows none")
    return fonts


@cache
def _font(path: str, size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)


def _printed(page: Sequence[str], random: Random) -> Iterator[Image.Image]:
    """Draw the lines of a page in one font and size, each with its own blur and noise."""
    font = _font(random.choice(japanese_fonts()), _DRAWN_SIZE)
    scale = random.uniform(10.5, 16) / _DRAWN_SIZE
    for line in page:
        image = Image.new("L", (int(font.getlength(line)) + 60, 90), 255)
        ImageDraw.Draw(image).text((30, 45), line, font=font, fill=0, anchor="lm")
        image = image.filter(ImageFilter.GaussianBlur(random.uniform(1.0, 2.3)))
        image = image.resize((int(image.width * scale), int(image.height * scale)))
        noise = np.random.default_rng(random.getrandbits(32))
        pixels = np.asarray(image) + noise.normal(0, random.uniform(6, 28), image.size[::-1])
        yield Image.fromarray(pixels.clip(0, 255).astype(np.uint8))


def scan(pages: Sequence[Sequence[str]], seed: int) -> list[str]:
    """Return what Tesseract makes of each line of each page."""
    random, results = Random(seed), []
    images = (image for page in pages for image in _printed(page, random))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "lines.tif")
        for _ in track(range(0, sum(map(len, pages)), LINES_AT_ONCE), "Scanning"):
            some = list(islice(images, LINES_AT_ONCE))
            some[0].save(file, save_all=True, append_images=some[1:])
            run = subprocess.run(
                ["tesseract", str(file), *_TESSERACT_OPTIONS.split()],
                capture_output=True,
                env={**os.environ, "OMP_THREAD_LIMIT": "1"},
            )
            lines = run.stdout.decode().split("\f")
            if run.returncode or len(lines) < len(some):
                raise SeigoError(f"Tesseract failed: {run.stderr.decode(errors='replace')[-200:]}")
            results += [line.strip() for line in lines[: len(some)]]
    return results


def scanned_pages(documents: Sequence[Sequence[str]], lines: int, cache: Path) -> list[Page]:
    """Scan up to that many lines of the documents. The cache file maps each line to its reading."""
    pages, taken = [], set[str]()
    for document in Random(0).sample(documents, len(documents)):
        usable = [each for each in document if len(each) in LINE_LENGTHS and CODE not in each]
        usable = [each for each in dict.fromkeys(usable) if each not in taken][: lines - len(taken)]
        taken.update(usable)
        pages += [usable[n : n + PAGE_LINES] for n in range(0, len(usable), PAGE_LINES)]
    saved: dict[str, str] = json.loads(cache.read_text(encoding="utf-8")) if cache.exists() else {}
    missing = [[line for line in page if line not in saved] for page in pages]
    if any(missing):
        saved.update(zip(chain(*missing), scan(missing, len(saved)), strict=True))
        cache.write_text(json.dumps(saved, ensure_ascii=False), encoding="utf-8")
    return [[Scan(saved[line], line) for line in page] for page in pages]


def glyph_components(characters: str) -> NDArray[np.float64]:
    """Return the principal components of each blurred glyph, partly whitened, the weakest first."""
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
    return np.asarray(pictures @ axes / strengths.clip(1) ** 0.25)


def glyph_vectors(components: NDArray[np.float64]) -> NDArray[np.int8]:
    """Return vectors of length 127, whose products tell how alike two glyphs are."""
    vectors = components[:, -GLYPH_DIMENSIONS:]
    lengths = np.linalg.norm(vectors, axis=1, keepdims=True).clip(1e-9)
    return np.asarray(np.rint(127 * vectors / lengths), dtype=np.int8)
