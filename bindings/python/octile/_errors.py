"""Exceptions and warnings."""


class Error(ValueError):
    """The data, an array or an option breaks the rules."""


class UnsupportedError(Error):
    """Legal, but not something that Octile does."""


class TruncatedError(Error):
    """The data ends too early."""


class LimitError(Error):
    """Beyond a limit of JPEG's, of Octile's or of `max_pixels`."""


class OctileWarning(UserWarning):
    """An oddity in a file, or metadata that could not be kept."""


class DamageWarning(OctileWarning):
    """Part of the picture was missing or damaged. With `strict=True` this is an `Error` instead."""
