"""Objects that are shared among checks, and that no check may change for the next."""

from typing import Any


class WriteOnce:
    def __setattr__(self, name: str, value: Any) -> None:
        if name in self.__dict__ or hasattr(getattr(type(self), name, None), "__get__"):
            self.__delattr__(name)
        self.__dict__[name] = value

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"{name} cannot be changed: other checks share it")
