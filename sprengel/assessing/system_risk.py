"""The risk that any member of the bridge fails in the period asked."""

import numpy as np

import fem
from fem.graphs import linked_labels
from fem.thin_walled.mesh import IN_LINE
from probabilistic import normal
from probabilistic.reliability.members import MemberReliability
from probabilistic.reliability.system import series_system
from results.exports.plain import finite
from results.records.assessment import SystemRisk
from sprengel.assessing.evaluation import Evaluation
from sprengel.assessing.grouping import governing, greatest
from structures.arrays import Ints


def system_risk(evaluation: Evaluation) -> SystemRisk:
    """Each physical member counts once, by its worst element. Cracks count as independent, which is safe."""
    beta, reliability = evaluation.overload_index, evaluation.overload.reliability
    whole = physical_members(evaluation.model.frame)
    count = int(whole.max()) + 1
    worst = governing(whole, -beta, count)
    worst = worst[worst >= 0]
    of_members = MemberReliability(
        beta=beta[worst],
        pf=normal.cdf(-beta[worst]),
        converged=reliability.converged[worst],
        alpha=reliability.alpha[worst],
        correlation=reliability.correlation,
    )
    series = series_system(of_members, seed=evaluation.model.spec.random.seed)
    with np.errstate(divide="ignore"):
        cracking = 0.0 - float(np.expm1(np.log1p(-greatest(whole, evaluation.cracks.pf, count, 0.0)).sum()))
    either = series.pf + cracking - series.pf * cracking
    return SystemRisk(
        overload_pf=series.pf,
        std_error=series.std_error,
        lower_bound=series.lower,
        upper_bound=series.upper,
        crack_pf=cracking,
        pf=either,
        beta=finite(normal.reliability_index(either)),
        complete=not ((np.isnan(beta) | evaluation.cracks.unchecked).any() or evaluation.prepared.buckling.undecided),
    )


def physical_members(frame: fem.Frame) -> Ints:
    """(m,) a label shared by beams in one line that are parted only by nodes at which nothing else meets."""
    node = frame.ends.ravel()
    ends_by_node = np.argsort(node, kind="stable")
    mere_cut = (np.bincount(node, minlength=len(frame.xyz)) == 2) & ~frame.fixed[:, 2]
    one, other = (ends_by_node[mere_cut[node[ends_by_node]]] // 2).reshape(-1, 2).T
    in_line = np.abs(np.einsum("ij,ij->i", frame.axes[one, 0], frame.axes[other, 0])) > IN_LINE
    joined = in_line & frame.is_beam[one] & frame.is_beam[other]
    return linked_labels(len(frame.ends), one[joined], other[joined])
