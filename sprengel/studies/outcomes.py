"""One model's assessment, whatever goes wrong with it."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from results.records.studies import Outcome, outcome_of
from structures.errors import InputError
from structures.phrase import Phrase

if TYPE_CHECKING:
    from structures.model.model import Model

CRASHED = Outcome(error=Phrase("every worker that tried this model stopped; it may need more memory than there is"))


def attempt(build: Callable[[], "Model"], permitted_load: bool) -> tuple[Outcome, bool]:
    """The outcome, and whether it is final: an unforeseen error may not come again."""
    # Only workers need the assessment, and they start sooner if their parent does not load it.
    from sprengel.assessing.assess import assess_briefly

    try:
        model = build()
        assessment = assess_briefly(model, permitted_load=permitted_load, notes=False)
        return outcome_of(assessment, model.spec.assessment.loss), True
    except InputError as error:
        return Outcome(error=writable(str(error))), True
    except MemoryError:
        return Outcome(error=Phrase("the model is too large for the computer's memory")), False
    except (Exception, SystemExit) as error:
        cause = writable(f"{type(error).__name__}: {error}")[:500]
        return Outcome(error=Phrase("the program failed on this model ({cause})", cause=cause)), False


def writable(text: str) -> str:
    """A file's name in a foreign encoding holds characters that UTF-8 cannot write."""
    return text.encode(errors="backslashreplace").decode()
