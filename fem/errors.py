"""Why an analysis gave no answer."""

FREEDOMS = ("ux", "uy", "uz", "rx", "ry", "rz")


class FemError(Exception):
    """Base of every refusal of this package."""


class InvalidInput(FemError):
    """The arrays describe no valid frame, load or train. `member` or `node` is the index at fault, if any."""

    def __init__(self, reason: str, member: int | None = None, node: int | None = None) -> None:
        super().__init__(reason, member, node)
        self.reason, self.member, self.node = reason, member, node

    def __str__(self) -> str:
        if self.member is not None:
            return f"member at index {self.member}: {self.reason}"
        return self.reason if self.node is None else f"node at index {self.node}: {self.reason}"


class Mechanism(FemError):
    """The frame can move without straining. `freedoms` are the (node, freedom) that move, largest first."""

    def __init__(self, freedoms: list[tuple[int, int]]) -> None:
        super().__init__(freedoms)
        self.freedoms = freedoms

    def __str__(self) -> str:
        moving = ", ".join(f"{FREEDOMS[freedom]} of node {node}" for node, freedom in self.freedoms[:6])
        return f"the structure is a mechanism: nothing resists {moving} (nodes by index)"


class Inaccurate(FemError):
    """Rounding spoils the solution. `residual` is the relative error that refinement could not remove."""

    def __init__(self, residual: float) -> None:
        super().__init__(residual)
        self.residual = residual

    def __str__(self) -> str:
        return f"the structure is too ill-conditioned to solve: the relative error stays at {self.residual:.1e}"


class CriticalLoadExceeded(FemError):
    """No stable equilibrium exists. The frame buckles at `factor` times the loads of load case `case`."""

    def __init__(self, factor: float, case: int = 0) -> None:
        super().__init__(factor, case)
        self.factor, self.case = factor, case

    def __str__(self) -> str:
        return f"the critical load is exceeded: the structure buckles at {self.factor:.4g} times this load"
