"""A concordance as TSV, JSON or HTML."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict
from html import escape

from docpipe.review.concordance import Entry, gather
from docpipe.sentences import Sentence

VERSION = 1
_COLUMNS = ("lemma", "kind", "category", "count", "forms", "suggestion", "locations", "sentences", "version")
# A spreadsheet cell is small; JSON and HTML hold every sentence.
_SENTENCES_IN_A_CELL = 5
_FORMULA_STARTS = ("=", "+", "-", "@")
_SENTENCES_SHOWN_AT_FIRST = 3

_PAGE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="generator" content="docpipe concordance {version}">
<title>Concordance</title>
<style>
body {{ font: 15px/1.4 system-ui, sans-serif; margin: 2em; }}
table {{ border-collapse: collapse; width: 100%; }}
th, td {{ border-bottom: 1px solid #ccc; padding: .4em .7em; text-align: left; vertical-align: top; }}
p {{ margin: 0 0 .3em; }}
small, summary {{ color: #666; }}
</style>
<h1>Concordance</h1>
<table>
<tr><th>Word<th>Kind<th>Category<th>Count<th>Suggestion<th>Sentences
{rows}
</table>
</html>
"""


def unknown_words(file: str, sentences: Iterable[Sentence]) -> bytes:
    """The words of a translation that the engine did not know or took for misspelt."""
    entries = gather((file, sentence.unit, sentence.findings) for sentence in sentences)
    return as_file("tsv", [entry for entry in entries if entry.kind in ("unknown", "corrected", "proposed")])


def as_file(form: str, entries: Sequence[Entry]) -> bytes:
    # Excel reads a TSV as UTF-8 only if it starts with a byte-order mark.
    return FORMS[form](entries).encode("utf-8-sig" if form == "tsv" else "utf-8", "replace")


def spreadsheet(rows: Iterable[Sequence[str]]) -> str:
    """Tab-separated rows, in which no cell can act as a formula."""
    stream = io.StringIO()
    writer = csv.writer(stream, dialect="excel-tab", lineterminator="\n")
    for cells in rows:
        writer.writerow(f"'{cell}" if cell.lstrip().startswith(_FORMULA_STARTS) else cell for cell in cells)
    return stream.getvalue()


def as_tsv(entries: Sequence[Entry]) -> str:
    rows: list[Sequence[str]] = [_COLUMNS]
    for entry in entries:
        shown = entry.occurrences[:_SENTENCES_IN_A_CELL]
        locations = " | ".join(f"{place.file}, {place.location}" for place in shown)
        sentences = " | ".join(place.sentence for place in shown)
        row = (entry.lemma, entry.kind, entry.category, str(entry.count), ", ".join(entry.forms))
        rows.append((*row, entry.suggestion, locations, sentences, str(VERSION)))
    return spreadsheet(rows)


def as_json(entries: Sequence[Entry]) -> str:
    content = {"version": VERSION, "entries": [asdict(entry) for entry in entries]}
    return json.dumps(content, ensure_ascii=False, indent=2) + "\n"


def as_html(entries: Sequence[Entry]) -> str:
    return _PAGE.format(version=VERSION, rows="\n".join(map(_html_row, entries)))


def _html_row(entry: Entry) -> str:
    forms = re.compile(rf"(?<!\w)({'|'.join(map(re.escape, entry.forms))})(?!\w)")
    paragraphs = []
    for place in entry.occurrences:
        parts = map(escape, forms.split(place.sentence))
        sentence = "".join(f"<mark>{part}</mark>" if index % 2 else part for index, part in enumerate(parts))
        paragraphs.append(f"<p>{sentence} <small>{escape(place.file)}, {escape(place.location)}</small></p>")
    sentences = "".join(paragraphs[:_SENTENCES_SHOWN_AT_FIRST])
    if rest := paragraphs[_SENTENCES_SHOWN_AT_FIRST:]:
        sentences += f"<details><summary>{len(rest)} more</summary>{''.join(rest)}</details>"
    cells = (entry.kind, entry.category, str(entry.count), entry.suggestion)
    return f"<tr><th>{escape(entry.lemma)}{''.join(f'<td>{escape(cell)}' for cell in cells)}<td>{sentences}"


FORMS: dict[str, Callable[[Sequence[Entry]], str]] = {"tsv": as_tsv, "html": as_html, "json": as_json}
