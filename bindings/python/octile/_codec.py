"""Encoding, decoding, and changes without loss."""

from __future__ import annotations

from ctypes import c_int
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ._errors import Error
from ._library import CBytes, CImage, Context
from ._metadata import Metadata, found_metadata, give_metadata
from ._options import DecodeOptions, EditOptions, EncodeOptions, OptimizeOptions, lists_options, set_options
from ._pixels import (
    AUTOMATIC_FORMAT,
    LAYOUTS,
    Buffer,
    PixelFormat,
    Pixels,
    bytes_of,
    format_number,
    has_whole_rows,
    image_of,
    image_over,
)

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, eq=False)
class Picture:
    """What `decode_picture` gives."""

    pixels: Pixels
    metadata: Metadata
    """It fits the pixels: an orientation that has been applied is reset."""
    damaged: bool
    warnings: list[str]


@lists_options("encode")
def encode(
    pixels: ArrayLike,
    *,
    pixel_format: PixelFormat | None = None,
    metadata: Metadata | None = None,
    **options: Unpack[EncodeOptions],
) -> bytes:
    """Makes a JPEG file of an H×W, H×W×3 or H×W×4 array of uint8, or of grey or RGB uint16, with any strides.

    The channels are grey, RGB or RGBA unless `pixel_format` says otherwise, such as "bgr" for OpenCV.
    """
    context, result = set_options(Context(), "encode", options), CBytes()
    if metadata is not None:
        give_metadata(context, metadata)
    context.call("encode", image_of(pixels, pixel_format), result)
    context.warn()
    return result.copy()


def _decode(context: Context, data: Buffer, out: Pixels | None, pixel_format: PixelFormat | None) -> Pixels:
    jpeg, image = bytes_of(data), CImage()
    wanted = AUTOMATIC_FORMAT if pixel_format is None else format_number(pixel_format)
    context.call("start_decoding", jpeg.ctypes.data, jpeg.size, wanted, image)
    layout = LAYOUTS[image.format]
    shape, dtype = (image.height, image.width, *layout.channels), np.dtype(layout.dtype)
    if out is None:
        out = np.empty(shape, dtype)
    elif (
        not isinstance(out, np.ndarray) or (out.shape, out.dtype) != (shape, dtype) or not out.flags.writeable
    ):
        raise Error(f"out must be a writable array of {dtype} with the shape {shape}")
    rows = out if has_whole_rows(out) and not np.may_share_memory(out, jpeg) else np.empty(shape, dtype)
    context.call("read_rows", image_over(rows, image.format), c_int())
    if rows is not out:
        out[...] = rows
    return out


@lists_options("decode")
def decode(
    data: Buffer,
    out: Pixels | None = None,
    *,
    pixel_format: PixelFormat | None = None,
    **options: Unpack[DecodeOptions],
) -> Pixels:
    """Gives the upright pixels of the JPEG file in any buffer, in a new array or in `out`.

    They are H×W for a grey file and H×W×3 for any other, and uint16 if it has 12 bits, unless `pixel_format`
    says otherwise. A damaged file gives what is there, with a `DamageWarning`.
    """
    context = set_options(Context(), "decode", options)
    pixels = _decode(context, data, out, pixel_format)
    context.warn()
    return pixels


def decode_picture(
    data: Buffer,
    out: Pixels | None = None,
    *,
    pixel_format: PixelFormat | None = None,
    **options: Unpack[DecodeOptions],
) -> Picture:
    """Like `decode`, but also gives the metadata, and returns warnings instead of issuing them."""
    context = set_options(Context(), "decode", options)
    pixels = _decode(context, data, out, pixel_format)
    report = context.report()
    return Picture(pixels, found_metadata(context), report["damaged"], report["warnings"])


@lists_options("optimize")
def optimize(data: Buffer, **options: Unpack[OptimizeOptions]) -> bytes:
    """Makes a JPEG file smaller without changing a pixel."""
    context, jpeg, result = set_options(Context(), "optimize", options), bytes_of(data), CBytes()
    context.call("optimize", jpeg.ctypes.data, jpeg.size, result)
    context.warn()
    return result.copy()


@lists_options("edit")
def edit(data: Buffer, **options: Unpack[EditOptions]) -> bytes:
    """Turns, cuts or greys a JPEG file without loss.

    The steps are taken in the order gray, trim, auto_orient, rotate, flip, crop.
    """
    context, jpeg, result = set_options(Context(), "edit", options), bytes_of(data), CBytes()
    context.call("edit", jpeg.ctypes.data, jpeg.size, result)
    context.warn()
    return result.copy()
