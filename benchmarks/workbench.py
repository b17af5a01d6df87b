"""What a user of the workbench waits for after a key: the text edited, the model built, and everything redrawn."""

import statistics
import time
from typing import Any

_EDITS = 15


def redraw() -> dict[str, dict[str, Any]]:
    """The median processor time of the whole request, for each kind of crane. The browser's painting is left out."""
    from sprengel.ui.app import create_app
    from sprengel.ui.jobs import Jobs
    from sprengel.ui.kinds import KINDS, starting_text

    client = create_app("token", 80, Jobs()).test_client()

    def milliseconds(text: str, place: tuple[object, ...], numbered: bool) -> int:
        times = []
        for number in range(_EDITS):
            edit = {"place": place, "value": f"{2 + number / 10}"}
            start = time.process_time()
            answer = client.post("/token/preview?lang=ru", json={"text": text, "edits": [edit], "numbered": numbered})
            times.append(time.process_time() - start)
            assert answer.get_json()["drawings"]["general"]
        return round(1e3 * statistics.median(times))

    return {
        f"redraw {kind}": {
            "passport_ms": milliseconds(text, ("crane", "trolley_mass"), numbered=False),
            "survey_ms": milliseconds(text, ("defects", {"member": "2"}, "bow"), numbered=True),
        }
        for kind in KINDS
        for text in [starting_text(kind, "ru")]
    }
