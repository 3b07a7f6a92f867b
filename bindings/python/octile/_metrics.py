"""How far one picture is from another."""

from __future__ import annotations

import math
from ctypes import c_double
from dataclasses import dataclass
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from ._library import Context
from ._options import CompareOptions, lists_options, set_options
from ._pixels import PixelFormat, image_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Distortion:
    """What `compare` gives. The PSNR of equal samples is infinite."""

    psnr: float
    channel_psnr: list[float]
    luma_psnr: float
    ssim: float | None
    """None if a side is under 11 pixels."""
    max_error: float
    """Of 255."""
    ssimulacra2: float | None
    """100 is equal, 90 visually lossless, 70 high quality and 50 medium. None if a side is under 8 pixels."""


def _decibels(reported: float | None) -> float:
    return math.inf if reported is None else reported


@lists_options("compare")
def compare(
    original: ArrayLike,
    other: ArrayLike,
    *,
    pixel_format: PixelFormat | None = None,
    **options: Unpack[CompareOptions],
) -> Distortion:
    """Measures PSNR, SSIM, SSIMULACRA2 and the largest error between two arrays of pixels of one size."""
    context = set_options(Context(), "compare", options)
    context.call("compare", image_of(original, pixel_format), image_of(other, pixel_format))
    report = context.report()
    report["psnr"], report["luma_psnr"] = _decibels(report["psnr"]), _decibels(report["luma_psnr"])
    report["channel_psnr"] = [_decibels(each) for each in report["channel_psnr"]]
    return Distortion(**report)


def psnr(
    original: ArrayLike,
    other: ArrayLike,
    *,
    pixel_format: PixelFormat | None = None,
    **options: Unpack[CompareOptions],
) -> float:
    """The PSNR over all channels, in decibels. It is much quicker than `compare`."""
    context, decibels = set_options(Context(), "compare", options), c_double()
    context.call("psnr", image_of(original, pixel_format), image_of(other, pixel_format), decibels)
    return decibels.value
