"""All the pictures of an assessment."""

from collections.abc import Iterator, Sequence

from results.figures import plots
from results.figures.canvas import Picture
from results.figures.drawing import diagrams, scheme, views
from results.figures.drawing.buckling import space_buckling_sheet
from results.figures.drawing.mosaic import mosaic_sheet
from results.figures.drawing.sheet import Sheet
from results.figures.layers import Layer, layer_named, layers, on_one_scale
from results.figures.space.solids import NoSolids, solid_mosaics
from results.language import Language
from results.records.assessment import Assessment
from structures.phrase import Phrase


def draw_assessment(assessment: Assessment, language: Language) -> tuple[Picture, ...]:
    """The pictures that apply, in the order of PICTURE_NAMES."""
    return (
        Picture("scheme", scheme.TITLE, scheme.scheme_sheet(assessment, language).png()),
        *_plane_views(assessment, language),
        *_mosaics(assessment, language),
        *(Picture(name, title, sheet.png()) for name, title, sheet in _curves(assessment, language)),
    )


def draw_comparison(
    assessments: Sequence[Assessment], titles: Sequence[str], layer_name: str, language: Language
) -> Picture:
    """Several bridges one above another, on one scale of colour and of length. It is named for the layer."""
    return _flat(assessments, on_one_scale(assessments, layer_name), titles, language)


def _flat(
    assessments: Sequence[Assessment],
    shown: Sequence[Layer],
    titles: Sequence[str],
    language: Language,
    note: Phrase | None = None,
) -> Picture:
    sheet = mosaic_sheet(assessments, shown, titles, language)
    return Picture(shown[0].name, shown[0].heading, sheet.png(), note)


def _plane_views(assessment: Assessment, language: Language) -> list[Picture]:
    space = assessment.analysis.scheme
    if space.plane:
        return []
    layer = layer_named(assessment, "utilization-1")
    return [
        Picture("views", views.NUMBERS_TITLE, views.numbers_sheet(space, language).png()),
        Picture("views-utilization", layer.heading, views.layer_sheet(space, layer, language).png()),
    ]


def _mosaics(assessment: Assessment, language: Language) -> list[Picture]:
    note, shown = None, layers(assessment)
    if not assessment.analysis.scheme.plane:
        try:
            return solid_mosaics(assessment, shown, language)
        except NoSolids as failure:
            note = Phrase("Drawn flat in place of the 3D view: {reason}.", reason=failure.reason)
    return [_flat([assessment], [layer], [""], language, note) for layer in shown]


def _curves(assessment: Assessment, language: Language) -> Iterator[tuple[str, Phrase, Sheet]]:
    scheme, drawings = assessment.analysis.scheme, assessment.drawings
    varies = bool(scheme.rails) or len(assessment.analysis.combinations) > 1
    if drawings and drawings.state.forces[scheme.is_beam].any():
        yield "force-diagrams", diagrams.FORCES_TITLE, diagrams.forces_sheet(assessment, language)
    is_girder = scheme.is_beam.all() and len(scheme.ends) < len(scheme.xyz)
    if varies and not is_girder:
        sheet = diagrams.axial_envelope_sheet(assessment, language)
        yield "envelope-axial", diagrams.AXIAL_ENVELOPE_TITLE, sheet
    if drawings and (drawings.greatest[scheme.is_beam].any() or drawings.least[scheme.is_beam].any()):
        yield "envelopes", diagrams.ENVELOPES_TITLE, diagrams.envelopes_sheet(assessment, language)
    if drawings and drawings.influence_lines:
        sheet = plots.influence_sheet(scheme, drawings.influence_lines, language)
        yield "influence-lines", plots.INFLUENCE_TITLE, sheet
    if (modes := assessment.buckling) and len(modes.values):
        sheet = space_buckling_sheet(scheme, modes, language)
        yield "buckling-modes", diagrams.BUCKLING_TITLE, sheet
    if (modes := assessment.vibration) and len(modes.values):
        sheet = diagrams.vibration_sheet(scheme, modes, language)
        yield "vibration-modes", diagrams.VIBRATION_TITLE, sheet
    if drawings and (drawings.plate_mosaic or drawings.buckled_panel):
        from results.figures.plates import plate_sheets

        yield from plate_sheets(assessment, language)
    if drawings and drawings.crack_curves:
        sheet = plots.cracks_sheet(assessment, drawings.crack_curves, language)
        yield "crack-probability", plots.CRACKS_TITLE, sheet
