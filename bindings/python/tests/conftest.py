import io
import os
import subprocess

import numpy as np
import pytest
from PIL import Image

import octile


@pytest.fixture(scope="session")
def pixels():
    """Waves, an edge and noise, in a size that is no whole number of MCUs."""
    y, x = np.mgrid[:75, :100]
    waves = (
        np.dstack([np.sin(x / 7), np.cos(y / 5), np.sin((x + y) / 11)]) * 70 + 110 + 40 * (x > y)[..., None]
    )
    result = (waves + np.random.default_rng(1).normal(0, 6, waves.shape)).clip(0, 255).astype(np.uint8)
    result.flags.writeable = False
    return result


@pytest.fixture(scope="session")
def jpeg(pixels):
    """A file from another encoder, with a comment, that Exif shows turned clockwise."""
    exif, file = Image.Exif(), io.BytesIO()
    exif[0x0112], exif[0x010F] = 6, "Maker"
    Image.fromarray(pixels).save(file, "JPEG", quality=90, exif=exif, comment=b"hello")
    return file.getvalue()


@pytest.fixture(scope="session")
def plain_jpeg(pixels):
    return octile.encode(pixels)


@pytest.fixture(scope="session")
def program():
    """Runs the program that OCTILE names, and gives its standard output."""

    def run(*arguments, stdin=b""):
        command = [os.environ["OCTILE"], *map(str, arguments)]
        return subprocess.run(command, input=stdin, stdout=subprocess.PIPE, check=True).stdout

    return run
