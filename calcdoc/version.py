"""The program's version, as written into every record."""

__version__ = "0.1.0"
