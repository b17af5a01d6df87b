"""Print the lowest declared version of each dependency, as constraints for pip."""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
for requirement in project["dependencies"]:
    lowest = re.match(r"([\w.-]+)(?:\[.*])? *>= *([\d.]+)", requirement)
    if lowest is None:
        sys.exit(f"{requirement} declares no lowest version")
    print(f"{lowest[1]}=={lowest[2]}")
