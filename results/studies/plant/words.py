"""Names that the plant's tables, plots and summary share."""

from structures.phrase import Phrase

POLICIES = {
    "retire": Phrase("Retire at the guaranteed life"),
    "accept": Phrase("Accept accidents"),
    "monitor": Phrase("Monitor and stop in time"),
}
BARRED = Phrase("none, as the bridge does not pass")
BRIDGE_FIRST = Phrase("The bridge does not pass, and nothing in this part allows the crane to keep working.")
