"""Result records and their rendering. Computes no engineering."""

from results.records.display import show_with


def _notebook_html(record: object) -> str:
    from results.tables.notebook import record_html

    return record_html(record)


show_with(_notebook_html)
