"""Every option gives the program's bytes, pixels and figures."""

import dataclasses
import io
import json

import numpy as np
import pytest
from PIL import Image

import octile
from octile._options import TABLE

pytestmark = pytest.mark.filterwarnings("ignore::octile.OctileWarning")

TABLES = np.arange(1, 129).reshape(2, 8, 8)
SCANS = "0 1 2: 0 0 0 0; 0: 1 63 0 0; 1: 1 63 0 0; 2: 1 63 0 0;"
CASES = {
    "encode": [
        {},
        {"quality": 85, "dct": "huang", "subsampling": "422", "restart": 2, "effort": 0},
        {"target_size": 2500, "effort": 3, "baseline": True},
        {"target_size": "2.6k", "progressive": True},
        {"target_bpp": 1.7, "tune": "psnr"},
        {"target_psnr": 30.25, "threads": 2, "isa": "scalar", "max_pixels": "1M"},
        {"target_ssimulacra2": 70},
        {"target_ssimulacra2": 60, "tune": "standard"},
        {"target_ssimulacra2": 60, "qtables": TABLES},
        {"tune": "visual", "background": "#f80"},
        {"qtables": TABLES, "arithmetic": True},
        {"scans": SCANS, "sampling": "4x1,2x1"},
        {"color_space": "rgb"},
        {"precision": 12},
    ],
    "decode": [
        {},
        {"scale": 0.375, "dct": "chan-siu"},
        {"scale": "3/2", "no_orient": True, "dct": "stasinski-nested"},
        {"crop": "30x20+5+9", "strict": True},
        {"restore": True},
    ],
    "optimize": [
        {},
        {"strip": True, "baseline": True},
        {"strip": "comments", "arithmetic": True},
        {"scans": SCANS},
    ],
    "edit": [
        {"rotate": 270, "flip": "vertical", "trim": True},
        {"auto_orient": True, "trim": True, "crop": "30x20+17+9", "progressive": True},
        {"gray": True, "strip": "exif,gps"},
    ],
}


def flags(options, folder):
    for keyword, value in options.items():
        flag = "--" + keyword.replace("_", "-")
        if keyword in ("qtables", "scans"):
            (folder / keyword).write_text(value if keyword == "scans" else " ".join(map(str, value.flat)))
            value = folder / keyword
        yield flag if value is True else f"{flag}={value}"


def png(array):
    file = io.BytesIO()
    Image.fromarray(array).save(file, "PNG")
    return file.getvalue()


def test_the_cases_try_every_option():
    assert {keyword for cases in CASES.values() for case in cases for keyword in case} == set(TABLE)


@pytest.mark.parametrize("options", CASES["encode"], ids="-".join)
def test_encode(program, pixels, options, tmp_path):
    rgba = np.dstack([pixels, np.maximum(pixels[::-1, :, 0], 180)])
    expected = program("encode", "-", "-o", "-", *flags(options, tmp_path), stdin=png(rgba))
    assert octile.encode(rgba, **options) == expected


def test_encode_grey_and_16_bits(program, pixels):
    grey = pixels[..., 1]
    assert octile.encode(grey) == program("encode", "-", "-o", "-", stdin=png(grey))
    deep = (pixels.astype(np.uint16) * 256 + pixels[::-1]).astype(">u2")
    ppm = b"P6 100 75 65535\n" + deep.tobytes()
    for name, value in (("precision", 8), ("precision", 12), ("tune", "visual")):
        expected = program("encode", "-", "-o", "-", f"--{name}={value}", stdin=ppm)
        assert octile.encode(deep, **{name: value}) == expected


@pytest.mark.parametrize("options", CASES["decode"], ids="-".join)
def test_decode(program, jpeg, options, tmp_path):
    expected = Image.open(
        io.BytesIO(program("decode", "-", "-o", "-", *flags(options, tmp_path), stdin=jpeg))
    )
    np.testing.assert_array_equal(octile.decode(jpeg, **options), expected)


@pytest.mark.parametrize(
    ("name", "options"), [(name, case) for name in ("optimize", "edit") for case in CASES[name]]
)
def test_lossless(program, jpeg, name, options, tmp_path):
    expected = program(name, "-", "-o", "-", *flags(options, tmp_path), stdin=jpeg)
    assert getattr(octile, name)(jpeg, **options) == expected != jpeg


@pytest.mark.parametrize("subsampling", ["420", "gray"])
def test_a_picture_and_its_metadata_encode_as_the_program_encodes_the_file(program, jpeg, subsampling):
    picture = octile.decode_picture(jpeg)
    expected = program("encode", "-", "-o", "-", "--subsampling", subsampling, stdin=jpeg)
    assert octile.encode(picture.pixels, metadata=picture.metadata, subsampling=subsampling) == expected


def test_info(program, jpeg):
    file = octile.optimize(jpeg, progressive=True)
    expected = json.loads(program("info", "-", "--json", stdin=file))["files"][0]
    found = dataclasses.asdict(octile.info(file))
    assert found.pop("orientation") == expected["metadata"]["orientation"] == 6
    assert found.pop("place") == expected["metadata"]["place"]
    assert found.pop("metadata")["comments"] == expected["metadata"]["comments"]
    assert found == {name: expected[name] for name in found}


def test_compare(program, pixels, plain_jpeg, tmp_path):
    (tmp_path / "a.png").write_bytes(png(pixels))
    expected = json.loads(program("compare", tmp_path / "a.png", "-", "--json", stdin=plain_jpeg))
    assert dataclasses.asdict(octile.compare(pixels, octile.decode(plain_jpeg))) == expected
