"""Parts of NumPy that SciPy imports along with all the others, and that no command uses."""

import sys
from importlib.util import LazyLoader, find_spec, module_from_spec

_UNUSED = ("f2py", "testing")


def defer_unused_imports() -> None:
    """They take a tenth of a second. Each is still imported if anything in it is ever read."""
    import numpy as np

    for name in _UNUSED:
        spec = None if f"numpy.{name}" in sys.modules else find_spec(f"numpy.{name}")
        if spec and spec.loader:
            spec.loader = LazyLoader(spec.loader)
            sys.modules[spec.name] = module = module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(np, name, module)
