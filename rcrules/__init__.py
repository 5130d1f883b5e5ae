"""Check reinforced concrete and brickwork against pluggable building codes, side by side."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from rcrules.version import __version__ as __version__

if TYPE_CHECKING:
    from rcrules.api.public import *  # noqa: F403
else:
    # The names in api/public.py are loaded on first use, so that the command line starts first.

    def __getattr__(name: str) -> Any:
        public = import_module("rcrules.api.public")
        if name not in ("__all__", *public.__all__):
            raise AttributeError(f"module 'rcrules' has no attribute {name!r}")
        return globals().setdefault(name, getattr(public, name))

    def __dir__() -> list[str]:
        return [*__getattr__("__all__"), "__version__"]
