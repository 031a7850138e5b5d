"""Engineering calculation notes that a checker can follow line by line."""

from calcdoc.version import __version__

__all__ = ["__version__"]
