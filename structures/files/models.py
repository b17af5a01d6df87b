"""A model from a path, whatever form it is saved in."""

import hashlib
from pathlib import Path

from structures.errors import located
from structures.files.documents import parse_document
from structures.files.text import read_bytes
from structures.model.model import Model, build_model


def load_model(path: str | Path) -> Model:
    """Read a model file and check it. Raises InputError, naming the place, if it cannot be used."""
    path = Path(path)
    return model_from_bytes(read_bytes(path), str(path))


def model_from_bytes(content: bytes, source: str) -> Model:
    with located(source):
        return build_model(parse_document(content), source, hashlib.sha256(content).hexdigest())
