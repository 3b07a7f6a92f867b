import typing

import numpy as np
import pytest

import octile
from octile import _options

DECLARATIONS = {
    "encode": _options.EncodeOptions,
    "decode": _options.DecodeOptions,
    "optimize": _options.OptimizeOptions,
    "edit": _options.EditOptions,
    "compare": _options.CompareOptions,
    "read-coefficients": _options.ReadCoefficientsOptions,
    "write-coefficients": _options.WriteCoefficientsOptions,
}
TYPES = {
    "flag": bool,
    "integer": int,
    "number": float,
    "count": int | str,
    "scale": float | str,
    "region": str | tuple[int, int, int, int],
    "color": str | tuple[int, int, int],
    "tables": _options.ArrayLike,
    "script": str,
    "factors": str,
}


def expected_type(option):
    choices = tuple(
        int(each) if option["name"] in ("rotate", "precision") else each for each in option["choices"]
    )
    if option["type"] == "choices":
        return bool | typing.Literal[choices] | _options.Collection[typing.Literal[choices]]
    return typing.Literal[choices] if choices else TYPES[option["type"]]


def test_the_type_declarations_agree_with_the_table():
    expected = {}
    for keyword, option in _options.TABLE.items():
        for operation in option["operations"]:
            expected.setdefault(operation, {})[keyword] = expected_type(option)
    assert {name: typing.get_type_hints(each) for name, each in DECLARATIONS.items()} == expected


def test_docstrings_list_the_options():
    assert "quality (1 to 100)" in octile.encode.__doc__
    assert "flip (horizontal, vertical)" in octile.edit.__doc__


def test_a_keyword_of_another_operation_or_a_misspelt_one_is_a_type_error(pixels):
    with pytest.raises(TypeError, match="encode has no option 'rotate'"):
        octile.encode(pixels, rotate=90)
    with pytest.raises(TypeError, match="did you mean 'quality'"):
        octile.encode(pixels, qualty=90)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"quality": 0}, "quality: '0' is not a whole number from 1 to 100"),
        ({"quality": 0.9}, "quality"),
        ({"quality": True}, "quality"),
        ({"quality": "8\0005"}, "null"),
        ({"dct": "fast"}, "one of huang, lee"),
        ({"quality": 50, "target_psnr": 30}, "either a quality or one target"),
        ({"progressive": True, "baseline": True}, "not both"),
        ({"qtables": np.ones(63)}, "not 63"),
        ({"pixel_format": "yuv"}, "pixel_format"),
    ],
)
def test_bad_values_are_named(pixels, options, message):
    with pytest.raises(octile.Error, match=message):
        octile.encode(pixels, **options)


def test_python_values_equal_their_text(pixels, jpeg):
    assert octile.encode(pixels, quality=np.int64(40), subsampling=444, dct=None) == octile.encode(
        pixels, quality="40", subsampling="4:4:4"
    )
    assert octile.optimize(jpeg, strip={"exif", "comments"}) == octile.optimize(jpeg, strip="exif,comments")
    assert octile.info(octile.encode(pixels, effort=3, progressive=False)).process == "baseline"
    np.testing.assert_array_equal(
        octile.decode(jpeg, crop=octile.Region(x=5, y=9, width=30, height=20)),
        octile.decode(jpeg)[9:29, 5:35],
    )
