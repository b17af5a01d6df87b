"""All the pictures of an assessment. Matplotlib is imported only when they are drawn."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from results.figures.canvas import Picture, house_style, png_bytes
from results.figures.layers import LAYER_NAMES, Layer, layers, on_one_scale
from results.language import Language
from results.records.assessment import Assessment
from structures.phrase import Phrase

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["PICTURE_NAMES", "Picture", "draw_assessment", "draw_comparison"]

PICTURE_NAMES = (
    "scheme",
    *LAYER_NAMES,
    "force-diagrams",
    "envelope-axial",
    "envelopes",
    "influence-lines",
    "buckling-modes",
    "vibration-modes",
    "crack-probability",
)


def draw_assessment(assessment: Assessment, language: Language) -> tuple[Picture, ...]:
    """The pictures that apply, in the order of PICTURE_NAMES."""
    from results.figures.drawing import scheme

    with house_style():
        return (
            Picture("scheme", scheme.TITLE, png_bytes(scheme.scheme_sheet(assessment, language).figure())),
            *_mosaics(assessment, language),
            *(Picture(name, title, png_bytes(figure)) for name, title, figure in _curves(assessment, language)),
        )


def draw_comparison(
    assessments: Sequence[Assessment], titles: Sequence[str], layer_name: str, language: Language
) -> Picture:
    """Several bridges one above another, on one scale of colour and of length. It is named for the layer."""
    with house_style():
        return _flat(assessments, on_one_scale(assessments, layer_name), titles, language)


def _flat(
    assessments: Sequence[Assessment],
    shown: Sequence[Layer],
    titles: Sequence[str],
    language: Language,
    note: Phrase | None = None,
) -> Picture:
    from results.figures.drawing.mosaic import mosaic_sheet

    sheet = mosaic_sheet(assessments, shown, titles, language)
    return Picture(shown[0].name, shown[0].heading, png_bytes(sheet.figure()), note)


def _mosaics(assessment: Assessment, language: Language) -> list[Picture]:
    from results.figures.space.solids import NoSolids, solid_mosaics

    note, shown = None, layers(assessment)
    if not assessment.analysis.scheme.plane:
        try:
            return solid_mosaics(assessment, shown, language)
        except NoSolids as failure:
            note = Phrase("Drawn with Matplotlib in place of the 3D view: {reason}.", reason=failure.reason)
    return [_flat([assessment], [layer], [""], language, note) for layer in shown]


def _curves(assessment: Assessment, language: Language) -> Iterator[tuple[str, Phrase, "Figure"]]:
    from results.figures import plots
    from results.figures.drawing import diagrams

    scheme, drawings = assessment.analysis.scheme, assessment.drawings
    varies = bool(scheme.rails) or len(assessment.analysis.combinations) > 1
    if drawings and drawings.state.forces[scheme.is_beam].any():
        yield "force-diagrams", diagrams.FORCES_TITLE, diagrams.forces_sheet(assessment, language).figure()
    is_girder = scheme.is_beam.all() and len(scheme.ends) < len(scheme.xyz)
    if varies and not is_girder:
        sheet = diagrams.axial_envelope_sheet(assessment, language)
        yield "envelope-axial", diagrams.AXIAL_ENVELOPE_TITLE, sheet.figure()
    if drawings and (drawings.greatest[scheme.is_beam].any() or drawings.least[scheme.is_beam].any()):
        yield "envelopes", diagrams.ENVELOPES_TITLE, diagrams.envelopes_sheet(assessment, language).figure()
    if drawings and drawings.influence_lines:
        figure = plots.influence_figure(scheme, drawings.influence_lines, language)
        yield "influence-lines", plots.INFLUENCE_TITLE, figure
    if (modes := assessment.buckling) and len(modes.values):
        sheet = diagrams.buckling_sheet(scheme, modes, language)
        yield "buckling-modes", diagrams.BUCKLING_TITLE, sheet.figure()
    if (modes := assessment.vibration) and len(modes.values):
        sheet = diagrams.vibration_sheet(scheme, modes, language)
        yield "vibration-modes", diagrams.VIBRATION_TITLE, sheet.figure()
    if drawings and drawings.crack_curves:
        figure = plots.cracks_figure(assessment, drawings.crack_curves, language)
        yield "crack-probability", plots.CRACKS_TITLE, figure
