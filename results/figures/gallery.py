"""All the pictures of an assessment."""

from collections.abc import Sequence

from results.figures.canvas import Picture, house_style, new_figure, png_bytes
from results.figures.layers import LAYER_NAMES, Layer, layers, on_one_scale
from results.figures.projection import project
from results.language import Language, translate
from results.records.assessment import Assessment

__all__ = ["PICTURE_NAMES", "Picture", "draw_assessment", "draw_comparison"]

PICTURE_NAMES = ("scheme", *LAYER_NAMES)


def draw_assessment(assessment: Assessment, language: Language) -> tuple[Picture, ...]:
    return tuple(_mosaic([assessment], [layer], [layer.heading], language) for layer in layers(assessment))


def draw_comparison(
    assessments: Sequence[Assessment], titles: Sequence[str], layer_name: str, language: Language
) -> Picture:
    return _mosaic(assessments, on_one_scale(assessments, layer_name), titles, language)


def _mosaic(
    assessments: Sequence[Assessment], shown: Sequence[Layer], titles: Sequence[str], language: Language
) -> Picture:
    from matplotlib.collections import LineCollection

    with house_style():
        figure = new_figure(300 * len(shown))
        for row, (assessment, layer, title) in enumerate(zip(assessments, shown, titles, strict=True)):
            scheme, axes = assessment.analysis.scheme, figure.add_subplot(len(shown), 1, row + 1)
            axes.add_collection(LineCollection(list(project(scheme)[scheme.ends]), colors=layer.colours()))
            axes.set(title=translate(title, language), aspect="equal")
            axes.autoscale()
        return Picture(shown[0].name, shown[0].heading, png_bytes(figure))
