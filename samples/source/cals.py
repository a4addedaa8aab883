"""The table model that DITA and DocBook share."""

from collections.abc import Callable, Iterator, Sequence

import manual as model


def table(block: model.Table, inlines: Callable[[str], str]) -> Iterator[str]:
    def row(cells: Sequence[str]) -> str:
        return "      <row>" + "".join(f"<entry>{inlines(cell)}</entry>" for cell in cells) + "</row>"

    yield f'<table frame="{"all" if block.bordered else "none"}">'
    yield f"  <title>{inlines(block.caption.text)}</title>"
    yield f'  <tgroup cols="{len(block.widths)}">'
    yield from (f'    <colspec colwidth="{width}*"/>' for width in block.widths)
    yield from ("    <thead>", row(block.rows[0]), "    </thead>", "    <tbody>")
    yield from map(row, block.rows[1:])
    yield from ("    </tbody>", "  </tgroup>", "</table>")
