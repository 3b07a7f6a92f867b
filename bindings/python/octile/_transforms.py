"""Orthonormal cosine and sine transforms of type II, as scipy.fft gives them with norm="ortho"."""

from ctypes import c_void_p
from functools import lru_cache
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import Error, UnsupportedError
from ._library import Context, library
from ._options import Transform

Values = NDArray[np.float64]
Direction = Literal["dct_forward", "dct_inverse"]
_LINE, _BLOCK, _SINE = range(3)  # OctileDctKind
_LONGEST = 2**31 - 1


class _Plan:
    """Owns an OctileDct."""

    _free = staticmethod(library.octile_dct_free)

    def __init__(self, kind: int, length: int, algorithm: str) -> None:
        self.handle = c_void_p()
        Context().call("dct_new", kind, min(length, _LONGEST), algorithm.encode(), self.handle)

    def __del__(self) -> None:
        self._free(self.handle)


_plan = lru_cache(maxsize=32)(_Plan)  # Building a flow graph takes far longer than running it.


def _transform(values: NDArray[np.generic], kind: int, algorithm: str, direction: Direction) -> Values:
    if np.iscomplexobj(values):
        raise Error("the values must be real")
    plan = _plan(kind, values.shape[-1], algorithm)
    result: Values = np.array(values, np.float64, order="C")
    Context().call(direction, plan.handle, result.ctypes.data, result.ctypes.data, result.size)
    return result


def _lines(x: ArrayLike, axis: int, kind: int, algorithm: str, direction: Direction) -> Values:
    if algorithm == "huang":
        raise UnsupportedError("huang transforms square blocks, not lines; use dct2 or idct2")
    return np.moveaxis(_transform(np.moveaxis(np.asarray(x), axis, -1), kind, algorithm, direction), -1, axis)


def _blocks(x: ArrayLike, algorithm: str, direction: Direction) -> Values:
    values = np.asarray(x)
    if values.ndim < 2 or values.shape[-1] != values.shape[-2]:
        raise Error(f"the last two axes must make a square, but the shape is {values.shape}")
    return _transform(values, _BLOCK, algorithm, direction)


def dct(x: ArrayLike, algorithm: Transform = "stasinski", axis: int = -1) -> Values:
    """The DCT along an axis. Stasiński's has every length to 1024, and powers of two to 4096."""
    return _lines(x, axis, _LINE, algorithm, "dct_forward")


def idct(x: ArrayLike, algorithm: Transform = "stasinski", axis: int = -1) -> Values:
    """The inverse of `dct`."""
    return _lines(x, axis, _LINE, algorithm, "dct_inverse")


def dct2(x: ArrayLike, algorithm: Transform = "stasinski") -> Values:
    """The two-dimensional DCT of the square blocks in the last two axes."""
    return _blocks(x, algorithm, "dct_forward")


def idct2(x: ArrayLike, algorithm: Transform = "stasinski") -> Values:
    """The inverse of `dct2`."""
    return _blocks(x, algorithm, "dct_inverse")


def dst(x: ArrayLike, axis: int = -1) -> Values:
    """Stasiński's sine transform along an axis."""
    return _lines(x, axis, _SINE, "stasinski", "dct_forward")


def idst(x: ArrayLike, axis: int = -1) -> Values:
    """The inverse of `dst`."""
    return _lines(x, axis, _SINE, "stasinski", "dct_inverse")
