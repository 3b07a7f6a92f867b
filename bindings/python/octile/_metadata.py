"""What a file says about its picture."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import Literal, NamedTuple, cast

from ._library import CBytes, Context, library

Unit = Literal["inch", "cm", "none"]


class Density(NamedTuple):
    """Pixels per unit. With the unit "none", only their ratio counts."""

    x: int
    y: int
    unit: Unit = "inch"


@dataclass
class Metadata:
    """Empty fields are absent. Bytes that are not UTF-8 survive in the texts as surrogate escapes."""

    icc_profile: bytes = field(default=b"", repr=False)
    exif: bytes = field(default=b"", repr=False)
    """From the TIFF header on."""
    xmp: str = field(default="", repr=False)
    iptc: bytes = field(default=b"", repr=False)
    """Photoshop's image resources, which hold IPTC's datasets."""
    comments: list[str] = field(default_factory=list)
    density: Density | None = None
    others: list[tuple[str, bytes]] = field(default_factory=list, repr=False)
    """Pairs of a kind and its bytes: "extended-xmp", "app0" to "app15", and the parts of the trailer, which
    are "gain-map", "picture", "preview", "clip" and "trailer"."""


def _items(metadata: Metadata) -> Iterator[tuple[str, bytes | str]]:
    yield "icc", metadata.icc_profile
    yield "exif", metadata.exif
    yield "xmp", metadata.xmp
    yield "iptc", metadata.iptc
    yield "density", " ".join(map(str, Density(*metadata.density))) if metadata.density else ""
    if isinstance(metadata.comments, str):
        raise TypeError("comments must be a list of texts")
    yield from (("comment", comment) for comment in metadata.comments)
    yield from metadata.others


def give_metadata(context: Context, metadata: Metadata) -> None:
    for kind, item in _items(metadata):
        data = item.encode(errors="surrogateescape") if isinstance(item, str) else bytes(memoryview(item))
        if data:
            context.call("add_metadata", kind.encode(), data, len(data))


def found_metadata(context: Context) -> Metadata:
    metadata, item = Metadata(), CBytes()
    for index in count():
        match library.octile_get_metadata(context.handle, index, item):
            case None:
                break
            case b"icc":
                metadata.icc_profile = item.copy()
            case b"exif":
                metadata.exif = item.copy()
            case b"xmp":
                metadata.xmp = item.copy().decode(errors="surrogateescape")
            case b"iptc":
                metadata.iptc = item.copy()
            case b"comment":
                metadata.comments.append(item.copy().decode(errors="surrogateescape"))
            case b"density":
                x, y, unit = item.copy().decode().split()
                metadata.density = Density(int(x), int(y), cast(Unit, unit))
            case kind:
                metadata.others.append((kind.decode(), item.copy()))
    return metadata
