"""The command line. Commands import what they need when they run, so that the program starts fast."""

import atexit
import gc
import io
import os
import sys


def main() -> None:
    # The matrices are small or narrow, and BLAS threads only get in each other's way.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Start-up and large files make many lasting objects, which the collector need not sweep again and again.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    # Windows would otherwise write a redirected stream in a code page that lacks our symbols.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")

    from sprengel.cli.app import app
    from sprengel.cli.common import BAD_INPUT
    from structures.errors import InputError

    try:
        app(prog_name="sprengel")
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except MemoryError:
        print("Error: the model is too large for this computer's memory.", file=sys.stderr)
        sys.exit(BAD_INPUT)
