"""A JPEG codec with a pluggable DCT.

    jpeg = octile.encode(pixels, quality=85, dct="huang")
    pixels = octile.decode(jpeg, scale=1 / 2)

Keywords are the options of the `octile` program, and give the same bytes and pixels. Every call releases the
GIL. Bad input raises `Error`, which is a `ValueError`.
"""

from ._codec import Picture, decode, decode_picture, edit, encode, optimize
from ._coefficients import Coefficients, ComponentCoefficients, read_coefficients, write_coefficients
from ._errors import DamageWarning, Error, LimitError, OctileWarning, TruncatedError, UnsupportedError
from ._info import Component, Info, Scan, info
from ._library import library as _library
from ._metadata import Density, Metadata
from ._metrics import Distortion, compare, psnr
from ._options import (
    CompareOptions,
    DecodeOptions,
    EditOptions,
    EncodeOptions,
    OptimizeOptions,
    Region,
    Transform,
    Tune,
)
from ._pixels import PixelFormat
from ._transforms import dct, dct2, dst, idct, idct2, idst

__version__: str = _library.octile_version().decode()

__all__ = [
    "Coefficients",
    "CompareOptions",
    "Component",
    "ComponentCoefficients",
    "DamageWarning",
    "DecodeOptions",
    "Density",
    "Distortion",
    "EditOptions",
    "EncodeOptions",
    "Error",
    "Info",
    "LimitError",
    "Metadata",
    "OctileWarning",
    "OptimizeOptions",
    "Picture",
    "PixelFormat",
    "Region",
    "Scan",
    "Transform",
    "TruncatedError",
    "Tune",
    "UnsupportedError",
    "compare",
    "dct",
    "dct2",
    "decode",
    "decode_picture",
    "dst",
    "edit",
    "encode",
    "idct",
    "idct2",
    "idst",
    "info",
    "optimize",
    "psnr",
    "read_coefficients",
    "write_coefficients",
]
