"""The command line as plain data: its commands and flags, the keys of their JSON, and the keys of a model file."""

import contextlib
import enum
import io
import json
import shutil
import typing
from pathlib import Path

import typer

from sprengel.cli.app import app
from tests.sprengel.shell import run

_WRITING = "--json --no-figures --out out"
_SERVICE = "--detail lapped-gusset --records-per-year 1500 --age 12 --design-life 25"
RUNS = (
    f"assess listed.toml {_WRITING}",
    f"assess bracket.toml {_WRITING}",
    "solve listed.toml --json --modes 1",
    "solve bracket.toml --json --second-order --crosscheck",
    f"reinforce bracket.toml {_WRITING}",
    "select bracket.toml --json --family paired-angles --out out",
    f"compare bracket.toml bracket.toml {_WRITING}",
    f"sweep bracket.toml --workers 1 --permitted-load {_WRITING}",
    f"fleet cranes --workers 1 --permitted-load {_WRITING}",
    f"risk plant.toml {_WRITING}",
    f"weibull lives.csv --parameters 3 --population 100 {_WRITING}",
    f"rainflow gauge.csv {_SERVICE} {_WRITING}",
    f"demo {_WRITING}",
)
"""Between them they fill in every part of every command's JSON."""


def commands():
    """For each command: its arguments in order, its flags with their choices, and what must be given."""
    program = typer.main.get_command(app)
    return {name: _usage(command) for name, command in {"": program, **program.commands}.items()}


def _usage(command):
    options = [each for each in command.params if each.param_type_name == "option"]
    positional = [each for each in command.params if each.param_type_name == "argument"]
    flags = []
    for option in options:
        kind = typing.get_type_hints(command.callback)[option.name]
        choices = [each.value for each in kind] if isinstance(kind, enum.EnumType) else ["VALUE"]
        values = [""] if option.is_flag else [f" {choice}" for choice in choices]
        flags += [flag + value for flag in option.opts for value in values]
    return {
        "arguments": len(positional),
        "required": [f"argument {n}" for n, each in enumerate(positional, 1) if each.required]
        + [each.opts[0] for each in options if each.required],
        "flags": flags,
    }


def printed_by(words):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        code = run(*words.split())
    assert not code, f"sprengel {words} exits with {code}"
    return json.loads(printed.getvalue())


def run_in(folder, sources, words):
    """The keys of the JSON that is printed, and of each JSON file that is written to folder/out."""
    shutil.copytree(sources, folder, dirs_exist_ok=True)
    (folder / "cranes").mkdir()
    shutil.copy(sources / "bracket.toml", folder / "cranes")
    (folder / "cranes" / "broken.toml").write_text("no model")
    with contextlib.chdir(folder):
        printed = printed_by(words)
        written = {path.name: json.loads(path.read_bytes()) for path in sorted(Path("out").glob("*.json"))}
    keys = json_keys(printed)
    for name, content in written.items():
        keys |= {f"{name} is what is printed"} if content == printed else json_keys(content, name)
    return sorted(keys)


def json_keys(value, path=""):
    """Paths such as ".members.*.checks[].key: text". A null has no type, and an id is written as *."""
    if isinstance(value, dict):
        inner = [json_keys(each, f"{path}.{'*' if key.isdigit() else key}") for key, each in value.items()]
    elif isinstance(value, list):
        inner = [json_keys(each, f"{path}[]") for each in value]
    elif value is None:
        inner = []
    else:
        kind = "text" if isinstance(value, str) else "flag" if isinstance(value, bool) else "number"
        inner = [{f"{path}: {kind}"}]
    return {path}.union(*inner)


def model_keys():
    """Every key of a model file and every word that it may hold; and the keys that must be given."""
    schema = printed_by("schema")
    accepted, required = set(), set()

    def walk(node, path):
        accepted.add(path)
        if "$ref" in node:
            walk(schema["$defs"][node["$ref"].rpartition("/")[2]], path)
        accepted.update(f"{path} = {word}" for word in node.get("enum", ()))
        required.update(f"{path}.{key}" for key in node.get("required", ()))
        for key, inner in node.get("properties", {}).items():
            walk(inner, f"{path}.{key}")
        inside = [node.get("items"), node.get("additionalProperties"), *node.get("prefixItems", ())]
        for inner in [*inside, *node.get("anyOf", ()), *node.get("oneOf", ())]:
            if isinstance(inner, dict):
                walk(inner, path)

    walk(schema, "")
    return {"accepted": sorted(accepted), "required": sorted(required)}
