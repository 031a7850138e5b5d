"""The program's version, as written into every record."""

__version__ = "0.2.0"
