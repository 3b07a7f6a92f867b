"""A file's quantised DCT coefficients."""

from __future__ import annotations

import ctypes
import math
import threading
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._library import CBytes, CComponent, Context
from ._options import ReadCoefficientsOptions, WriteCoefficientsOptions, lists_options, set_options
from ._pixels import Buffer, bytes_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, eq=False)
class ComponentCoefficients:
    """Both arrays may be changed in place. `blocks * quant_table` is the orthonormal DCT of samples - 128."""

    blocks: NDArray[np.int16] = field(repr=False)
    """Blocks down × blocks across × 8 × 8, padded to whole MCUs."""
    quant_table: NDArray[np.uint16] = field(repr=False)
    horizontal_sampling: int
    vertical_sampling: int


@dataclass(frozen=True, eq=False)
class Coefficients:
    """What `read_coefficients` gives."""

    width: int
    height: int
    components: tuple[ComponentCoefficients, ...]
    _context: Context = field(repr=False)
    _lock: threading.Lock = field(repr=False, default_factory=threading.Lock)


def _array_in(context: Context, address: int, dtype: DTypeLike, *shape: int) -> NDArray[Any]:
    """An array over the context's memory, which keeps the context alive."""
    memory: Any = (ctypes.c_char * (math.prod(shape) * np.dtype(dtype).itemsize)).from_address(address)
    memory.owner = context
    return np.frombuffer(memory, dtype).reshape(shape)


def _component(context: Context, index: int) -> ComponentCoefficients:
    found = CComponent()
    context.call("get_component", index, found)
    return ComponentCoefficients(
        _array_in(context, found.blocks, np.int16, found.blocks_down, found.blocks_across, 8, 8),
        _array_in(context, found.quant_table, np.uint16, 8, 8),
        found.horizontal_sampling,
        found.vertical_sampling,
    )


@lists_options("read-coefficients")
def read_coefficients(data: Buffer, **options: Unpack[ReadCoefficientsOptions]) -> Coefficients:
    """Undoes a JPEG file's entropy coding, and nothing else."""
    context, jpeg, count = (
        set_options(Context(), "read-coefficients", options),
        bytes_of(data),
        ctypes.c_int(),
    )
    context.call("read_coefficients", jpeg.ctypes.data, jpeg.size, count)
    context.warn()
    report = context.report()
    components = tuple(_component(context, index) for index in range(count.value))
    return Coefficients(report["width"], report["height"], components, context)


@lists_options("write-coefficients")
def write_coefficients(coefficients: Coefficients, **options: Unpack[WriteCoefficientsOptions]) -> bytes:
    """Makes a JPEG file of coefficients as they now are, with the metadata of their file."""
    context, result = coefficients._context, CBytes()
    with coefficients._lock:
        context.call("reset")
        set_options(context, "write-coefficients", options).call("write_coefficients", result)
        context.warn()
        return result.copy()
