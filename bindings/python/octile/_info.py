"""A file's structure, under the names of `octile info --json`."""

from dataclasses import dataclass, field
from typing import Literal

from ._library import Context
from ._metadata import Metadata, found_metadata
from ._pixels import Buffer, bytes_of


@dataclass(frozen=True)
class Component:
    """One of a file's channels."""

    id: int
    horizontal_sampling: int
    vertical_sampling: int
    quant_table: list[int] = field(repr=False)
    """The 64 steps, row by row."""


@dataclass(frozen=True)
class Scan:
    """One pass over the picture: which components, coefficients and bits it holds, in how many bytes."""

    components: list[int]
    first: int
    last: int
    previous_bit: int
    low_bit: int
    bytes: int


@dataclass(frozen=True)
class Info:
    """What `info` gives."""

    width: int
    """As stored: `decode` exchanges the sides if `orientation` is 5 or more."""
    height: int
    process: Literal["baseline", "extended", "progressive"]
    arithmetic: bool
    precision: int
    color_space: Literal["gray", "YCbCr", "RGB", "CMYK", "YCCK"]
    subsampling: str
    quality: int
    """That whose standard tables are nearest to the file's."""
    standard_tables: bool
    restart_interval: int
    components: list[Component] = field(repr=False)
    scans: list[Scan] = field(repr=False)
    orientation: int
    place: Literal["yes", "no", "unknown"]
    """Whether the metadata tells where the picture was taken. `strip="gps"` removes that."""
    trailing_bytes: int
    warnings: list[str]
    metadata: Metadata
    """As stored. For that which fits decoded pixels, see `decode_picture`."""


def info(data: Buffer) -> Info:
    """Describes a JPEG file without decoding any pixels."""
    context, jpeg = Context(), bytes_of(data)
    context.call("inspect", jpeg.ctypes.data, jpeg.size)
    report = context.report()
    report["components"] = [Component(**component) for component in report["components"]]
    report["scans"] = [Scan(**scan) for scan in report["scans"]]
    return Info(**report, metadata=found_metadata(context))
