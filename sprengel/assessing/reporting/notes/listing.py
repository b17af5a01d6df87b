"""The notes of one subject, and the words in which inputs are listed."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from results.records.assessment import Setting
from sprengel.assessing.risk.variables import Law
from structures.phrase import Phrase
from structures.schema.fields import Table


@dataclass(frozen=True, kw_only=True)
class Notes:
    settings: Iterable[Setting] = ()
    assumptions: Iterable[Phrase] = ()
    warnings: Iterable[Phrase] = ()
    """For page one."""
    not_checked: Iterable[Phrase] = ()


def settings_from(name: str, table: Table, rows: Mapping[str, tuple[Phrase, str | None]]) -> Iterator[Setting]:
    """A row without a text shows the key's own value."""
    for key, (label, text) in rows.items():
        value = getattr(table, key)
        if text is not None or value is not None:
            shown = text or (f"{value:g}" if isinstance(value, float | int) else str(value))
            yield Setting(f"{name}.{key}", label, shown, key not in table.model_fields_set)


def yes_or_no(flag: bool) -> Phrase:
    return Phrase("yes") if flag else Phrase("no")


def millimetres(metres: float) -> Phrase:
    return Phrase("{value:g} mm", value=metres * 1e3)


def law_text(law: Law, mean: str) -> Phrase:
    names = {
        "normal": Phrase("normal"),
        "lognormal": Phrase("lognormal"),
        "gumbel": Phrase("Gumbel"),
        "uniform": Phrase("uniform"),
        "weibull": Phrase("Weibull"),
        "fisher-tippett": Phrase("Fisher-Tippett"),
    }
    return Phrase("{law}, mean {mean}, variation {cov:g}", law=names[law.name], mean=mean, cov=law.cov)
