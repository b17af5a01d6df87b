"""The command line. Commands import what they need when they run, so that the program starts fast."""

import atexit
import gc
import io
import os
import sys

from sprengel.cli.language import asks_for_russian
from sprengel.installation import refuse_namesakes

BAD_INPUT = 2
INTERRUPTED = 130


def main() -> None:
    # The matrices are small or narrow, and BLAS threads only get in each other's way.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Pydantic would search every installed package for plugins.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    # Start-up and large files make many lasting objects, which the collector need not sweep again and again.
    # One assessment ends before its garbage matters.
    gc.set_threshold(2_000_000 if sys.argv[1:2] == ["assess"] else 100_000)
    atexit.register(gc.freeze)
    # Windows would otherwise write a redirected stream in a code page that lacks our symbols.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")

    try:
        refuse_namesakes()
    except ImportError as error:
        print(f"Error: {error}", file=sys.stderr)  # the translations are in a package that may be the hidden one
        sys.exit(BAD_INPUT)

    from structures.errors import InputError

    try:
        _run()
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except InputError as error:
        _refuse(str(error))
    except MemoryError:
        _refuse("the model is too large for this computer's memory.")
    except OSError as error:
        # Python would try the stream again as it ends.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        _refuse(f"{error.filename or 'input or output failed'}: {error.strerror or error}.")


def _run() -> None:
    from sprengel.cli.app import app

    try:
        # Left to itself, Typer reports a wrong option in English.
        sys.exit(app(prog_name="sprengel", standalone_mode=not asks_for_russian()) or 0)
    except Exception as error:
        if not hasattr(error, "format_message"):
            raise
        _refuse(error.format_message())
    finally:
        sys.stdout.flush()


def _refuse(message: str) -> None:
    text = f"Error: {message}"
    if asks_for_russian():
        from results.messages import translate_message

        text = translate_message(text, "ru")
    print(text, file=sys.stderr)
    sys.exit(BAD_INPUT)
