"""Metadata, coefficients and metrics."""

import gc
import io
import math
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import scipy.fft
from PIL import Image, ImageCms

import octile


def test_metadata_reaches_pillow_and_comes_back(pixels, jpeg):
    metadata = octile.Metadata(
        icc_profile=ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes(),
        exif=octile.info(jpeg).metadata.exif,
        xmp='<x:xmpmeta xmlns:x="adobe:ns:meta/"/>',
        comments=["Stasiński", "Latin-1: \udce9"],
        density=octile.Density(300, 200),
        others=[("app9", b"mine")],
    )
    file = octile.encode(pixels, metadata=metadata)
    assert octile.info(file).metadata == metadata
    read = Image.open(io.BytesIO(file))
    assert (read.info["icc_profile"], read.info["dpi"]) == (metadata.icc_profile, (300, 200))
    assert read.getexif()[0x010F] == "Maker"
    assert {("COM", b"Latin-1: \xe9"), ("APP9", b"mine")} <= set(read.applist)
    assert octile.info(octile.encode(pixels, metadata=metadata, strip="comments")).metadata.comments == []


def test_stripping_takes_the_place_out_of_xmp_and_warns_of_one_that_stays(pixels):
    xmp = (
        '<x:xmpmeta xmlns:x="adobe:ns:meta/">'
        '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
        '<rdf:Description xmlns:e="http://ns.adobe.com/exif/1.0/"'
        ' e:GPSLatitude="48,51.4N" e:FNumber="28/10"/>'
        "</rdf:RDF></x:xmpmeta>"
    )
    metadata = octile.Metadata(xmp=xmp)
    located = octile.encode(pixels, metadata=metadata)
    assert octile.info(located).place == "yes"
    for file in (
        octile.encode(pixels, metadata=metadata, strip="gps"),
        octile.optimize(located, strip="gps"),
        octile.edit(located, gray=True, strip="gps"),
        octile.decode_picture(located, strip="gps").metadata.xmp.encode(),
    ):
        assert b"48,51.4N" not in file
        assert b"28/10" in file
    with pytest.warns(octile.OctileWarning, match="holds a place"):
        octile.encode(pixels, metadata=metadata, strip="exif")
    with pytest.warns(octile.OctileWarning, match="holds a place"):
        octile.decode(located, strip="exif")


def test_decoded_metadata_fits_the_upright_pixels(jpeg):
    picture = octile.decode_picture(jpeg)
    again = octile.info(octile.encode(picture.pixels, metadata=picture.metadata))
    assert (again.width, again.height, again.orientation) == (75, 100, 1)


def test_coefficients_are_scipys_dct_of_the_samples(pixels):
    grey = pixels[:72, :96, 1]
    (luma,) = octile.read_coefficients(octile.encode(grey, quality=90)).components
    gc.collect()  # The arrays outlive the object that they came in.
    blocks = grey.reshape(9, 8, 12, 8).swapaxes(1, 2) - 128.0
    exact = scipy.fft.dctn(blocks, axes=(2, 3), norm="ortho") / luma.quant_table
    assert np.abs(luma.blocks - exact).max() < 0.501


def test_changed_coefficients_are_written(plain_jpeg):
    coefficients = octile.read_coefficients(plain_jpeg)
    assert octile.info(octile.write_coefficients(coefficients, progressive=True)).process == "progressive"
    assert octile.write_coefficients(coefficients) == plain_jpeg
    for chroma in coefficients.components[1:]:
        chroma.blocks[...] = 0
    grey = octile.decode(octile.write_coefficients(coefficients))
    np.testing.assert_array_equal(grey, np.dstack([octile.decode(plain_jpeg, pixel_format="gray")] * 3))
    coefficients.components[0].blocks[0, 0, 1, 1] = 30000
    with pytest.raises(octile.Error):
        octile.write_coefficients(coefficients)


def test_psnr_is_its_definition(pixels, plain_jpeg):
    decoded = octile.decode(plain_jpeg)
    expected = 10 * math.log10(255**2 / np.mean((decoded.astype(float) - pixels) ** 2))
    assert octile.psnr(pixels, decoded) == octile.compare(pixels, decoded).psnr == pytest.approx(expected)


def test_equal_tiny_and_unequal_sizes(pixels):
    tiny = pixels[:4, :4]
    assert octile.compare(tiny, tiny) == octile.Distortion(math.inf, [math.inf] * 3, math.inf, None, 0, None)
    with pytest.raises(octile.Error):
        octile.compare(pixels, tiny)


def test_the_example_draws_its_plot(pixels, tmp_path):
    Image.fromarray(pixels).save(tmp_path / "in.png")
    example = Path(__file__).parents[3] / "examples/plot_curves.py"
    subprocess.run([sys.executable, example, tmp_path / "in.png", tmp_path / "out.png"], check=True)
    colors = {color for _, color in Image.open(tmp_path / "out.png").convert("RGB").getcolors(1 << 20)}
    assert {(31, 119, 180), (255, 127, 14), (44, 160, 44)} <= colors  # Matplotlib's first three
