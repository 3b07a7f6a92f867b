"""Keywords: their types, and their way to the C library, whose table of options checks them."""

import difflib
from collections.abc import Callable, Collection, Mapping
from typing import Any, Literal, NamedTuple, TypedDict, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ._errors import Error
from ._library import Context

Transform = Literal[
    "huang", "lee", "storn", "stasinski", "chan-siu", "aan", "direct", "stasinski-nested", "stasinski-common"
]
Tune = Literal["standard", "psnr", "visual"]
MetadataKind = Literal["exif", "xmp", "icc", "comments", "iptc", "gps", "c2pa", "trailer"]


class Region(NamedTuple):
    """A rectangle of pixels, from the picture's top left corner."""

    x: int
    y: int
    width: int
    height: int


class ExecutionOptions(TypedDict, total=False):
    """Keywords that never change the result."""

    threads: int
    isa: Literal["avx512", "avx2", "sse4", "neon", "wasm", "scalar"]
    max_pixels: int | str


class CompareOptions(ExecutionOptions, total=False):
    """The keywords of `compare` and `psnr`."""

    background: str | tuple[int, int, int]


class ReadCoefficientsOptions(ExecutionOptions, total=False):
    """The keywords of `read_coefficients`."""

    strict: bool


class WriteCoefficientsOptions(ExecutionOptions, total=False):
    """The keywords of `write_coefficients`."""

    progressive: bool
    baseline: bool


class _StripOption(TypedDict, total=False):
    strip: bool | MetadataKind | Collection[MetadataKind]


class _CodingOptions(WriteCoefficientsOptions, _StripOption, total=False):
    arithmetic: bool
    scans: str


class EncodeOptions(_CodingOptions, total=False):
    """The keywords of `encode`."""

    quality: int
    target_size: int | str
    target_bpp: float
    target_psnr: float
    target_ssimulacra2: float
    subsampling: Literal["444", "422", "420", "440", "gray"]
    sampling: str
    effort: int
    tune: Tune
    color_space: Literal["ycbcr", "rgb", "cmyk", "ycck"]
    precision: Literal[8, 12]
    restart: int
    qtables: ArrayLike
    background: str | tuple[int, int, int]
    dct: Transform


class DecodeOptions(ReadCoefficientsOptions, _StripOption, total=False):
    """The keywords of `decode` and `decode_picture`."""

    dct: Transform
    scale: float | str
    no_orient: bool
    restore: bool
    crop: str | tuple[int, int, int, int]


class OptimizeOptions(_CodingOptions, total=False):
    """The keywords of `optimize`."""

    strict: bool


class EditOptions(WriteCoefficientsOptions, _StripOption, total=False):
    """The keywords of `edit`."""

    auto_orient: bool
    rotate: Literal[90, 180, 270]
    flip: Literal["horizontal", "vertical"]
    crop: str | tuple[int, int, int, int]
    gray: bool
    trim: bool
    strict: bool


def _read_table() -> dict[str, dict[str, Any]]:
    context = Context()
    context.call("describe_options")
    return {option["name"].replace("-", "_"): option for option in context.report()["options"]}


TABLE = _read_table()
"""The C library's description of each option, by its keyword."""


def _keywords_of(operation: str) -> list[str]:
    return [keyword for keyword, option in TABLE.items() if operation in option["operations"]]


def _as_text(value: Any, kind: str) -> str:
    """Writes a value as the command line would have it."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if kind == "region" and np.shape(value) == (4,):
        x, y, width, height = value
        return f"{width}x{height}+{x}+{y}"
    if kind == "tables":
        value = np.ravel(value).tolist()
    if kind in ("tables", "color", "choices") and isinstance(value, Collection):
        return ",".join(map(str, value))
    return str(value)


def set_options(context: Context, operation: str, options: Mapping[str, object]) -> Context:
    """Gives the context a call's keywords. None stands for the default."""
    for keyword, value in options.items():
        option = TABLE.get(keyword)
        if option is None or operation not in option["operations"]:
            near = difflib.get_close_matches(keyword, _keywords_of(operation), n=1)
            hint = f"; did you mean '{near[0]}'?" if near else ""
            raise TypeError(f"{operation.replace('-', '_')} has no option '{keyword}'{hint}")
        if value is not None:
            text = _as_text(value, option["type"])
            if "\0" in text:
                raise Error(f"{option['name']}: the value holds a null character")
            context.call("set", option["name"].encode(), text.encode(errors="replace"))
    return context


Function = TypeVar("Function", bound=Callable[..., object])


def lists_options(operation: str) -> Callable[[Function], Function]:
    """Adds an operation's options to a function's docstring."""

    def describe(keyword: str) -> str:
        option = TABLE[keyword]
        values = "{} to {}".format(*option["range"]) if option["range"] else ", ".join(option["choices"])
        return f"        {keyword} ({values or option['type']}): {option['help']}\n"

    def decorate(function: Function) -> Function:
        lines = "".join(map(describe, _keywords_of(operation)))
        function.__doc__ = f"{(function.__doc__ or '').rstrip()}\n\n    Options:\n{lines}"
        return function

    return decorate
