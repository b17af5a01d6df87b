"""Commands that make or convert model files."""

from typing import Annotated

import typer


def example(name: Annotated[str | None, typer.Argument(help="Leave it out for the list.")] = None) -> None:
    """Print a bundled model, commented, to start from."""
    from structures.examples import EXAMPLES, example_text

    if name is None:
        print("\n".join(f"{known:18} {description}" for known, description in EXAMPLES.items()))
    else:
        print(example_text(name), end="")


def schema() -> None:
    """Print the model file's JSON Schema, for editors."""
    import json

    from structures.schema.document import json_schema

    print(json.dumps(json_schema(), indent=1))
