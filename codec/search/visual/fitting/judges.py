"""Encodes through probe.cc, and measures the result by SSIMULACRA2 and by libjxl's Butteraugli."""

import ctypes
from ctypes import POINTER, byref, c_double, c_float, c_int, c_size_t, c_uint32, c_void_p
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Pixels = NDArray[np.uint8]  # Rows × columns × RGB, contiguous
Constants = NDArray[np.float64]


class Probe:
    CHOOSE, FULL_CHROMA, HALF_CHROMA = -1, 0, 2

    def __init__(self, library: Path) -> None:
        self._library = ctypes.CDLL(str(library.resolve()))
        self._library.probe_encode.argtypes = [
            c_void_p,
            c_int,
            c_int,
            c_void_p,
            c_int,
            c_int,
            c_int,
            c_void_p,
        ]
        self._library.probe_ssimulacra2.argtypes = [c_void_p, c_void_p, c_int, c_int]
        self._library.probe_ssimulacra2.restype = c_double
        self.constant_count: int = self._library.probe_constant_count()

    def encode(
        self, pixels: Pixels, constants: Constants | None, quality: int, effort: int, subsampling: int
    ) -> tuple[int, Pixels]:
        """The file's size and pixels. Without constants, the tuning is the standard one."""
        model = None if constants is None else constants.astype(np.float32).tobytes()
        decoded = np.empty_like(pixels)
        size = self._library.probe_encode(
            pixels.ctypes.data,
            pixels.shape[1],
            pixels.shape[0],
            model,
            quality,
            effort,
            subsampling,
            decoded.ctypes.data,
        )
        return size, decoded

    def ssimulacra2_loss(self, original: Pixels, decoded: Pixels) -> float:
        height, width = original.shape[:2]
        return 100 - float(
            self._library.probe_ssimulacra2(original.ctypes.data, decoded.ctypes.data, width, height)
        )


class Butteraugli:
    """The figure of `butteraugli_main --pnorm 3`, without a process for each picture. It needs libjxl 0.7."""

    class _Format(ctypes.Structure):
        _fields_ = [("channels", c_uint32), ("type", c_int), ("endianness", c_int), ("align", c_size_t)]

    _UINT8 = 2
    _DISPLAY_NITS = 80
    _ASYMMETRY = 0.8  # Between added and lost detail

    def __init__(self) -> None:
        jxl = self._jxl = ctypes.CDLL("libjxl.so.0.7")
        picture = (POINTER(self._Format), c_void_p, c_size_t)
        jxl.JxlButteraugliApiCreate.restype = jxl.JxlButteraugliCompute.restype = c_void_p
        jxl.JxlButteraugliCompute.argtypes = [c_void_p, c_uint32, c_uint32, *picture, *picture]
        jxl.JxlButteraugliResultGetDistance.restype = c_float
        self._api = c_void_p(jxl.JxlButteraugliApiCreate(None))
        jxl.JxlButteraugliApiSetIntensityTarget(self._api, c_float(self._DISPLAY_NITS))
        jxl.JxlButteraugliApiSetHFAsymmetry(self._api, c_float(self._ASYMMETRY))

    def distance(self, original: Pixels, decoded: Pixels) -> float:
        rgb = byref(self._Format(3, self._UINT8, 0, 0))
        result = c_void_p(
            self._jxl.JxlButteraugliCompute(
                self._api,
                original.shape[1],
                original.shape[0],
                rgb,
                original.ctypes.data,
                original.size,
                rgb,
                decoded.ctypes.data,
                decoded.size,
            )
        )
        distance = self._jxl.JxlButteraugliResultGetDistance(result, c_float(3))
        self._jxl.JxlButteraugliResultDestroy(result)
        return float(distance)
