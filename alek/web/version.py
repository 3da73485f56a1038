"""The version that the server names to its clients."""

from importlib.metadata import PackageNotFoundError, version

try:
    VERSION = version("alek")
except PackageNotFoundError:
    VERSION = "source"
