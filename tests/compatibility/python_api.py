"""What `import sprengel` exports, as plain data: its names, their arguments, and the fields of their results."""

import dataclasses
import inspect
import typing
from functools import cached_property

import sprengel

_OWN_PACKAGES = ("sprengel", "results", "probabilistic")
_PUBLIC_OF_A_MODEL = ("title", "mass", "to_dict")
_COLLECTING = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)


def arguments(function):
    """Their names: those that may be given by position, in order; those that may be named; those that must be given."""
    found = [each for each in inspect.signature(function).parameters.values() if each.name not in ("self", "cls")]
    single = [each for each in found if each.kind not in _COLLECTING]
    return {
        "positional": [each.name for each in single if each.kind != each.KEYWORD_ONLY],
        "named": [each.name for each in single if each.kind != each.POSITIONAL_ONLY],
        "required": [each.name for each in single if each.default is each.empty],
    }


def attributes(owner):
    """The public fields, properties and methods of a class, each with its annotation or its function."""
    found = {}
    for base in reversed([base for base in owner.__mro__ if _is_own(base) or owner is sprengel.Model]):
        found |= {name: _unwrapped(value) for name, value in vars(base).items()}
    if dataclasses.is_dataclass(owner) or hasattr(owner, "_fields"):
        found |= typing.get_type_hints(owner)
    if owner is sprengel.Model:
        return {name: found[name] for name in _PUBLIC_OF_A_MODEL if name in found}
    return {name: value for name, value in found.items() if not name.startswith("_")}


def results_of(value):
    """The project's classes that a function returns, or that an annotation names, inside tuples and unions too."""
    if inspect.isfunction(value):
        returned = value.__annotations__.get("return")
        value = value.__globals__.get(returned) if isinstance(returned, str) else returned
    if inner := typing.get_args(value):
        return [found for each in inner for found in results_of(each)]
    return [value] if isinstance(value, type) and _is_own(value) else []


def reached(path):
    """What a path such as "assess.members.fatigue" leads to today. Classes that are not exported may be renamed."""
    first, *rest = path.split(".")
    found = [getattr(sprengel, first)] if first in sprengel.__all__ else []
    for name in rest:
        owners = [attributes(owner) for value in found for owner in results_of(value)]
        found = [owner[name] for owner in owners if name in owner]
    return found


def describe():
    """Every path, with the arguments of what can be called. Each class is entered once, by its shortest path."""
    described, entered = {}, set()
    queue = [(name, getattr(sprengel, name)) for name in sprengel.__all__]
    for path, value in queue:
        called_by_users = inspect.isfunction(value) or ("." not in path and _is_built_by_users(value))
        described[path] = arguments(value) if called_by_users else None
        for owner in results_of(value):
            if owner not in entered:
                entered.add(owner)
                queue += [(f"{path}.{name}", inner) for name, inner in attributes(owner).items()]
    return described


def errors():
    """The exported or built-in classes by which each exported error can be caught."""
    exported = {name: getattr(sprengel, name) for name in sprengel.__all__}
    return {
        name: [base.__name__ for base in value.__mro__ if base.__module__ == "builtins" or base.__name__ in exported]
        for name, value in exported.items()
        if isinstance(value, type) and issubclass(value, BaseException)
    }


def _is_own(owner):
    return owner.__module__.split(".")[0] in _OWN_PACKAGES


def _is_built_by_users(value):
    """Results and models are only ever received."""
    is_input = isinstance(value, type) and value.__module__.startswith("probabilistic")
    return is_input and not issubclass(value, BaseException)


def _unwrapped(value):
    """A property stands for its type, and any kind of method for its function."""
    if isinstance(value, property | cached_property):
        getter = value.fget if isinstance(value, property) else value.func
        return tuple[tuple(results_of(getter))]
    return value.__func__ if isinstance(value, classmethod | staticmethod) else value
