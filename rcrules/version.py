"""The release, for the layers that may not import the package itself."""

__version__ = "1.1.0"
