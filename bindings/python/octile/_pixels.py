"""Between NumPy's arrays and the C library's images and bytes."""

from typing import Any, Literal, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from ._errors import Error
from ._library import CImage

PixelFormat = Literal["gray", "rgb", "bgr", "rgba", "bgra", "rgbx", "bgrx", "cmyk", "gray16", "rgb16"]
Pixels = NDArray[Any]


class SupportsBuffer(Protocol):
    def __buffer__(self, flags: int, /) -> memoryview: ...


Buffer = bytes | bytearray | memoryview | NDArray[np.uint8] | SupportsBuffer


class Layout(NamedTuple):
    name: PixelFormat
    channels: tuple[int, ...]
    dtype: type[np.unsignedinteger[Any]]


# By OctileFormat. Of those that fit an array, the first is assumed.
LAYOUTS = {
    1: Layout("gray", (), np.uint8),
    2: Layout("rgb", (3,), np.uint8),
    3: Layout("bgr", (3,), np.uint8),
    4: Layout("rgba", (4,), np.uint8),
    5: Layout("bgra", (4,), np.uint8),
    6: Layout("rgbx", (4,), np.uint8),
    7: Layout("bgrx", (4,), np.uint8),
    8: Layout("cmyk", (4,), np.uint8),
    9: Layout("gray16", (), np.uint16),
    10: Layout("rgb16", (3,), np.uint16),
}
AUTOMATIC_FORMAT = 0
_LONGEST_SIDE = 2**31 - 1  # ctypes would cut a longer one down to an int without a word.


def format_number(name: PixelFormat) -> int:
    for number, layout in LAYOUTS.items():
        if layout.name == name:
            return number
    raise Error(f"pixel_format: {name!r} is not one of {', '.join(each.name for each in LAYOUTS.values())}")


def bytes_of(data: Buffer) -> NDArray[np.uint8]:
    """Any buffer's bytes, copied only if they have gaps. The array keeps the buffer from being resized."""
    view = memoryview(data)  # type: ignore[arg-type]
    return np.frombuffer(view if view.c_contiguous else view.tobytes(), np.uint8)


def has_whole_rows(array: Pixels) -> bool:
    """Whether the C library can use the array as it is: the rows may lie anywhere, but each is contiguous."""
    return array[0].flags.c_contiguous and (len(array) == 1 or abs(array.strides[0]) >= array[0].nbytes)


def image_over(array: Pixels, number: int) -> CImage:
    """Describes an array that has whole rows, and keeps it alive."""
    height, width = array.shape[:2]
    stride = array.strides[0] if height > 1 else 0
    lowest_row = array[-1] if stride < 0 else array[0]
    size = abs(stride) * (height - 1) + lowest_row.nbytes
    image = CImage(lowest_row.ctypes.data, size, stride, width, height, number)
    image.owner = array
    return image


def image_of(pixels: object, pixel_format: PixelFormat | None) -> CImage:
    """Describes pixels to be read, and copies them only if their rows are not contiguous."""
    array = np.asarray(pixels)
    if array.shape[2:] == (1,):
        array = array[:, :, 0]
    numbers = list(LAYOUTS) if pixel_format is None else [format_number(pixel_format)]
    for number in numbers:
        layout = LAYOUTS[number]
        if array.ndim >= 2 and array.shape[2:] == layout.channels and array.dtype.type is layout.dtype:
            break
    else:
        wanted = (
            f"{pixel_format} pixels" if pixel_format else "H×W, H×W×3 or H×W×4 uint8, or H×W or H×W×3 uint16"
        )
        raise Error(f"an array of {array.dtype} with the shape {array.shape} is not {wanted}")
    if array.size == 0 or max(array.shape) > _LONGEST_SIDE:
        raise Error(f"no picture has the shape {array.shape}")
    if not has_whole_rows(array) or not array.dtype.isnative:
        array = np.ascontiguousarray(array, layout.dtype)
    return image_over(array, number)
