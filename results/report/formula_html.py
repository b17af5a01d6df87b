"""A formula as HTML. Fractions and roots are set by the page's style, which needs no font for mathematics."""

from html import escape

from results.report.formulas import Fenced, Fraction, Power, Root, Row, Symbol, Term, Upright, is_tall


def term_html(term: Term, small: bool = False) -> str:
    """In a `small` place, which is an exponent, a fraction of plain numbers stays on the line."""
    match term:
        case Symbol(letter, subscript):
            return f"<i>{escape(letter)}</i>" + (f"<sub>{escape(subscript)}</sub>" if subscript else "")
        case Upright(text):
            return escape(text)
        case Row(items):
            return "".join(map(term_html, items))
        case Fraction(Upright(above), Upright(below)) if small:
            return escape(f"{above}/{below}")
        case Fraction(above, below):
            return f'<span class="frac"><span>{term_html(above)}</span><span>{term_html(below)}</span></span>'
        case Power(base, exponent):
            raised = ' class="high"' if is_tall(base) else ""
            return f"{term_html(base)}<sup{raised}>{term_html(exponent, small=True)}</sup>"
        case Root(inner):
            return f'<span class="root"><span>{term_html(inner)}</span></span>'
        case Fenced(inner, fences) if is_tall(inner):
            return f'<span class="{"round" if fences == "()" else "bars"}">{term_html(inner)}</span>'
        case Fenced(inner, fences):
            return f"{fences[0]}{term_html(inner)}{fences[1]}"
