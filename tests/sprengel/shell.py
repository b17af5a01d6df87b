"""The program run as from a shell, but in this process."""

import sys
from pathlib import Path
from unittest.mock import patch

from sprengel.cli import main

ROOT = Path(__file__).parents[2]


def run(*words):
    """The exit code. What is printed goes to pytest's `capsys`."""
    with patch.object(sys, "argv", ["sprengel", *map(str, words)]):
        try:
            main()
        except SystemExit as exit_:
            return exit_.code
    return 0
