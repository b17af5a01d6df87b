import sys
from pathlib import Path

from sprengel.cli import main
from sprengel.installation import ROOT

if __name__ == "__main__":
    # `python -m` searches the current folder first, where a results.py of the user's would hide our package.
    if Path(sys.path[0]).resolve() == Path.cwd().resolve() != ROOT:
        del sys.path[0]
    main()
