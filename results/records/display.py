"""How a record shows itself in a notebook, without knowing how tables are made."""

from collections.abc import Callable
from typing import ClassVar


class ShownInNotebook:
    """Tables are made from records, so the package's root hands the records their renderer."""

    _render: ClassVar[Callable[[object], str]]

    def _repr_html_(self) -> str:
        return ShownInNotebook._render(self)


def show_with(render: Callable[[object], str]) -> None:
    ShownInNotebook._render = render
