import re

import pytest

import sprengel
from results.messages import message_catalogue, translate_message
from tests.models import example, five_bar
from tests.results.messages import message_patterns
from tests.sprengel.shell import run
from tests.structures.plausibility.slips import changed


def test_every_sentence_of_every_error_has_a_translation():
    known = message_catalogue("ru")
    assert {pattern: place for pattern, place in message_patterns().items() if pattern not in known} == {}


def test_no_translation_asks_for_a_value_that_its_pattern_lacks():
    for pattern, translation in message_catalogue("ru").items():
        numbered = [int(number) for number in re.findall(r"\{(\d)}", translation)]
        assert max([translation.count("{}") - 1, *numbered]) < pattern.count("{}"), pattern


@pytest.mark.parametrize(
    ("model", "russian"),
    [
        (
            changed(example("girder"), ("crane", "weelbase"), 2),
            "crane: неизвестный ключ «weelbase». Возможно, имелось в виду «wheelbase»?",
        ),
        (
            changed(example("girder"), ("duty", "spectrum", 1, "share"), 7),
            "duty.spectrum (запись 2).share: значение должно быть от 0 до 1, а не 7",
        ),
        (
            changed(example("girder"), ("crane", "wheelbase"), "2 kN"),
            'crane.wheelbase: единица «kN» не подходит: ожидается длина, например "3 m"',
        ),
        (changed(five_bar(), ("members", 0, "nodes"), [1, 9]), "элемент 1: узла 9 не существует."),
        (
            changed(five_bar(), ("members", 0, "type"), "a length: member 5. Keep one"),
            "members (номер 1).type: значение «a length: member 5. keep one» недопустимо. Допустимы: truss, beam.",
        ),
    ],
)
def test_places_causes_and_hints_are_translated_and_the_users_text_is_not(model, russian):
    with pytest.raises(sprengel.InputError) as caught:
        sprengel.from_dict(model)
    assert translate_message(str(caught.value), "ru") == russian


def test_a_wrong_option_is_refused_in_russian(capsys):
    assert run("weibull", "lives.csv", "--gamma", "high", "--lang", "ru") == 2
    said = capsys.readouterr().err
    assert said.startswith("Ошибка: Недопустимое значение '--gamma'") and "valid" not in said


@pytest.mark.parametrize("option", [["--lang", "ru"], ["--lang=RU"]])
def test_the_command_line_refuses_in_the_language_asked_for(tmp_path, capsys, option):
    path = tmp_path / "lives.csv"
    path.write_text("life\n1\nx\n")
    assert run("weibull", path, *option) == 2
    assert capsys.readouterr().err == f"Ошибка: {path}: строка 3, столбец A («life»): «x» не является числом\n"
