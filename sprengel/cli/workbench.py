"""The command that opens the workbench."""

from pathlib import Path
from typing import Annotated

import typer

from sprengel.cli.common import Lang, tell


def ui(
    model: Annotated[Path | None, typer.Argument(metavar="MODEL", help="A model to open.", readable=False)] = None,
    port: Annotated[int | None, typer.Option(metavar="N", min=0, max=65535, help="0 takes any free port.")] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    lang: Annotated[Lang | None, typer.Option(case_sensitive=False, help="By default the browser's language.")] = None,
) -> None:
    """Open the workbench in the browser: from a passport to a report."""
    import threading
    import webbrowser

    from sprengel.ui.opening import open_path
    from sprengel.ui.server import Workbench
    from sprengel.ui.words import word

    language = lang.code if lang else None
    workbench = Workbench(port, open_path(model) if model else None, language)
    print(workbench.address, flush=True)
    tell(*(word("page", "running", shown) for shown in ((language,) if language else ("en", "ru"))))
    if not no_browser:
        # A browser that runs in the terminal would not return before the server answers.
        threading.Thread(target=webbrowser.open, args=(workbench.address,), daemon=True).start()
    workbench.serve()
