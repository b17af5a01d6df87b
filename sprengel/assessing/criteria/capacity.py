"""The code's checks of each member under design loads."""

import numpy as np

from sprengel.assessing.capacity.checking import Capacity
from sprengel.assessing.criteria.criterion import Criterion
from structures.phrase import Phrase


def capacity_criterion(capacity: Capacity) -> Criterion:
    def governing_title(row: int) -> Phrase:
        own = capacity.states.member == row
        return max(capacity.checks, key=lambda check: np.fmax.reduce(check.utilization[own], initial=0.0)).title

    return Criterion(
        title=Phrase("Capacity"),
        side="capacity",
        fails=capacity.utilization > 1,
        unchecked=capacity.unchecked,
        load_ratio=capacity.utilization,
        failure=Phrase("Capacity is exceeded"),
        title_at=governing_title,
    )
