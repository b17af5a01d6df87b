"""What each member's ends must carry, and how they are joined."""

from dataclasses import dataclass


@dataclass(frozen=True)
class LeastWeld:
    """Side fillets on each branch. Runs are overall lengths, as a surveyor measures them."""

    branches: int
    heel_leg: float
    toe_leg: float
    heel: float
    toe: float


@dataclass(frozen=True)
class EndRecord:
    """Design forces, each the greatest in the member, as positive numbers. The checks are among the member's own."""

    member: str
    tension: float
    compression: float
    shear: float
    moment: float
    description: str | None
    """Of the connection as found; None where the model describes none."""
    least_weld: LeastWeld | None
    """Given where none is described. None for a continuous beam, and where no side welds would do."""
    least_leg_all_round: float | None = None
    """Where no side welds would do: of a fillet round the whole section, however large that comes out."""
