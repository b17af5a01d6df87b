import re

import pytest
import typer
from typer.testing import CliRunner

from sprengel.cli.app import app
from sprengel.cli.help import russian_help

PROGRAM = typer.main.get_command(app)


def test_every_help_text_has_its_russian():
    commands = [PROGRAM, *PROGRAM.commands.values()]
    texts = {part.help for command in commands for part in (command, *command.params) if part.help}
    assert texts | {"Show this message and exit."} == russian_help()["texts"].keys()


@pytest.mark.parametrize(
    "words", ["--lang ru", "--help --lang=RU", "--lang ru assess --help", "schema --help --lang ru"]
)
def test_the_help_in_russian(words):
    shown = CliRunner().invoke(app, words)
    assert (shown.exit_code, shown.output[:6]) == (0, "Вызов:")
    assert not re.search(r"\b(the|and|default|required|Options)\b", shown.output)
    assert CliRunner().invoke(app, "--help").output.startswith("Usage:")


def test_a_language_before_the_command_is_that_of_its_results(tmp_path):
    CliRunner().invoke(app, ["example", "underslung", "--out", model := str(tmp_path / "a.toml")])
    assert re.search("[а-я]{6}", CliRunner().invoke(app, ["--lang", "ru", "solve", model]).output)
