"""The C interface, octile/octile.h, through ctypes, which releases the GIL for each call."""

import ctypes
import json
import logging
import warnings
from ctypes import POINTER, c_char_p, c_double, c_int, c_size_t, c_ssize_t, c_void_p
from pathlib import Path
from typing import Any

from ._errors import DamageWarning, Error, LimitError, OctileWarning, TruncatedError, UnsupportedError


class CImage(ctypes.Structure):
    _fields_ = (
        ("pixels", c_void_p),
        ("size", c_size_t),
        ("stride", c_ssize_t),
        ("width", c_int),
        ("height", c_int),
        ("format", c_int),
    )


class CBytes(ctypes.Structure):
    _fields_ = (("data", c_void_p), ("size", c_size_t))

    def copy(self) -> bytes:
        return bytes((ctypes.c_char * self.size).from_address(self.data))


class CComponent(ctypes.Structure):
    _fields_ = (
        ("blocks", c_void_p),
        ("quant_table", c_void_p),
        ("blocks_across", c_int),
        ("blocks_down", c_int),
        ("horizontal_sampling", c_int),
        ("vertical_sampling", c_int),
    )


_IMAGE, _BYTES = POINTER(CImage), POINTER(CBytes)

# The arguments after the context, of the functions that return a status
_OPERATIONS: dict[str, list[Any]] = {
    "set": [c_char_p, c_char_p],
    "describe_options": [],
    "add_metadata": [c_char_p, c_void_p, c_size_t],
    "encode": [_IMAGE, _BYTES],
    "optimize": [c_void_p, c_size_t, _BYTES],
    "edit": [c_void_p, c_size_t, _BYTES],
    "inspect": [c_void_p, c_size_t],
    "compare": [_IMAGE, _IMAGE],
    "psnr": [_IMAGE, _IMAGE, POINTER(c_double)],
    "start_decoding": [c_void_p, c_size_t, c_int, _IMAGE],
    "read_rows": [_IMAGE, POINTER(c_int)],
    "reset": [],
    "read_coefficients": [c_void_p, c_size_t, POINTER(c_int)],
    "get_component": [c_int, POINTER(CComponent)],
    "write_coefficients": [_BYTES],
    "dct_new": [c_int, c_int, c_char_p, POINTER(c_void_p)],
    "dct_forward": [c_void_p, c_void_p, c_void_p, c_size_t],
    "dct_inverse": [c_void_p, c_void_p, c_void_p, c_size_t],
}

# The result and the arguments of every function
_SIGNATURES: dict[str, tuple[Any, list[Any]]] = {
    "version": (c_char_p, []),
    "new": (c_void_p, []),
    "free": (None, [c_void_p]),
    "dct_free": (None, [c_void_p]),
    "message": (c_char_p, [c_void_p]),
    "report_json": (c_char_p, [c_void_p]),
    "get_metadata": (c_char_p, [c_void_p, c_size_t, _BYTES]),
    **{name: (c_int, [c_void_p, *arguments]) for name, arguments in _OPERATIONS.items()},
}

# Calls that take a microsecond keep the GIL: getting it back from a busy thread takes milliseconds.
_BRIEF = {"new", "set", "reset", "message", "report_json", "get_metadata", "get_component"}

_EXCEPTIONS: dict[int, type[Exception]] = {
    1: Error,
    2: UnsupportedError,
    3: TruncatedError,
    4: LimitError,
    5: MemoryError,
    6: Error,
}


def _load() -> ctypes.CDLL:
    loaded = ctypes.CDLL(str(Path(__file__).with_name("liboctile.so")))
    for name, (result, arguments) in _SIGNATURES.items():
        prototype: Any = ctypes.PYFUNCTYPE if name in _BRIEF else ctypes.CFUNCTYPE
        setattr(loaded, f"octile_{name}", prototype(result, *arguments)((f"octile_{name}", loaded)))
    return loaded


library = _load()


class Context:
    """Owns an OctileContext."""

    _free = staticmethod(library.octile_free)  # Still at hand while the interpreter shuts down

    def __init__(self) -> None:
        self.handle: int | None = library.octile_new()
        if self.handle is None:
            raise MemoryError

    def __del__(self) -> None:
        self._free(self.handle)

    def __reduce__(self) -> str:
        raise TypeError("this object refers to the C library's memory, and cannot be copied or pickled")

    def call(self, operation: str, *arguments: object) -> None:
        """Calls octile_`operation`, and raises its failure."""
        status = getattr(library, f"octile_{operation}")(self.handle, *arguments)
        if status != 0:
            cause = library.octile_message(self.handle).decode(errors="replace")
            raise _EXCEPTIONS.get(status, RuntimeError)(cause)

    def report(self) -> dict[str, Any]:
        return dict(json.loads(library.octile_report_json(self.handle).decode(errors="replace")))

    def warn(self) -> None:
        """Passes the report's warnings to the caller of the public function that calls this."""
        report = self.report()
        for warning in report.get("warnings", ()):
            warnings.warn(warning, DamageWarning if report.get("damaged") else OctileWarning, stacklevel=3)
        for note in report.get("notes", ()):
            logging.getLogger("octile").info("%s", note)
