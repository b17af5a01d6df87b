"""Small models that are quick to assess."""

from structures.files.documents import to_json, to_toml
from structures.model.model import build_model


def girder(load=10, loss=None, **more):
    document = {
        "units": {"length": "m", "force": "kN"},
        "bridge": {"type": "girder", "span": 10, "panels": 2, "material": "C255"},
        "groups": {"girder": "box"},
        "sections": {"box": {"shape": "box", "h": 0.7, "b": 0.3, "tw": 0.01, "tf": 0.016}},
        "load_cases": [
            {"name": "dead", "self_weight": 1},
            {"name": "hook", "kind": "hoist", "nodal": [{"node": "B1", "fz": -10 * load}]},
        ],
        "duty": {"cycles_per_day": 20, "as_of": "2025-03-01"},
        "cracks": {"samples": 256},
    }
    return document | ({"assessment": {"loss": loss}} if loss else {}) | more


def model(**keys):
    return build_model(girder(**keys), "girder.toml")


def write(folder, documents):
    folder.mkdir(exist_ok=True)
    for name, document in documents.items():
        (folder / name).write_text((to_json if name.lower().endswith("json") else to_toml)(document), "utf-8")
    return folder
