"""Shield a notebook's function from later cells that reuse its variable names."""

from collections.abc import Callable
from types import FunctionType
from typing import Any


def with_current_globals(function: Callable[..., Any]) -> Callable[..., Any]:
    """Return a copy of `function` that keeps seeing the names as they are now.

    Plain functions from the same notebook are copied too, since it may call them.
    """
    if not isinstance(function, FunctionType):
        return function
    live = function.__globals__
    frozen: dict[str, Any] = {}

    def rebound(value: Any) -> Any:
        if not isinstance(value, FunctionType) or value.__globals__ is not live:
            return value
        copy = FunctionType(
            value.__code__,
            frozen,
            value.__name__,
            value.__defaults__,
            value.__closure__,
        )
        copy.__kwdefaults__ = value.__kwdefaults__
        copy.__dict__.update(value.__dict__)
        return copy

    frozen.update({name: rebound(value) for name, value in list(live.items())})
    frozen.pop(function.__name__, None)  # the explorer that this one replaces
    result: Callable[..., Any] = rebound(function)
    return result
