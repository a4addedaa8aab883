"""Walks down a file and parts it into regions. What is in no region is never changed."""

from collections.abc import Iterator
from itertools import groupby

from docpipe.formats.typeset.columns import find_open_table, read_open_table
from docpipe.formats.typeset.figures import read_figure
from docpipe.formats.typeset.lines import indent_of
from docpipe.formats.typeset.listings import is_listing, is_prompt
from docpipe.formats.typeset.markers import ends_sentence, match_marker
from docpipe.formats.typeset.paragraphs import Chunk, paragraph_stop, read_paragraph
from docpipe.formats.typeset.parted_rows import read_ragged_table, read_tabbed_row
from docpipe.formats.typeset.regions import Region
from docpipe.formats.typeset.strokes import is_only_strokes
from docpipe.formats.typeset.typescript import Typescript


def find_regions(script: Typescript) -> list[Region]:
    walk = _Walk(script)
    for chunk_start, chunk_stop in _chunks(script):
        walk.read_chunk(max(chunk_start, walk.position), chunk_stop)
    return walk.regions


def _chunks(script: Typescript) -> Iterator[tuple[int, int]]:
    for is_filled, run in groupby(range(len(script.seen)), key=lambda index: bool(script.seen[index])):
        if is_filled:
            indices = list(run)
            yield indices[0], indices[-1] + 1


class _Walk:
    def __init__(self, script: Typescript) -> None:
        self.script = script
        self.regions: list[Region] = []
        self.position = 0
        self.expects_listing = False
        self.listed: set[str] = set()

    def read_chunk(self, start: int, stop: int) -> None:
        if start >= stop:
            return
        if any(line.seen for line in self.script.lines[self.position : start]):
            # Fenced code, which was the listing that the text announced.
            self.expects_listing = False
        if rows := read_ragged_table(self.script, start, stop):
            for row in rows:
                self._take(row)
            return
        figure = None if is_prompt(self.script.seen[start]) else read_figure(self.script, start, stop)
        if figure is None:
            self._read_text(start, stop)
            return
        self._read_text(start, figure.start, limit=figure.start)
        self._take(figure)
        self._read_text(figure.stop, stop)

    def _read_text(self, start: int, stop: int, limit: int | None = None) -> None:
        """`limit` is a line that not even a table may reach."""
        if start >= stop:
            return
        script = self.script
        chunk = Chunk.of(script, start, stop)
        self.position = start
        while self.position < stop:
            index = self.position
            free = range(self.regions[-1].stop if self.regions else 0, limit or len(script.seen))
            if is_only_strokes(script.seen[index]):
                self.position += 1
            elif is_prompt(script.seen[index]) and not (
                stop == start + 1 and match_marker(script.seen[index])
            ):
                self._skip_listing(self._dedent(index, stop))
            elif index == start and self._is_listing_chunk(start, stop):
                self._skip_listing(stop)
            elif table := find_open_table(script, index, free):
                if self._is_listing(index, table.stop):
                    self._skip_listing(table.stop)
                else:
                    self._take(read_open_table(script, table))
            elif row := read_tabbed_row(script, index):
                self._take(row)
            else:
                self._read_paragraph(chunk, index)

    def _read_paragraph(self, chunk: Chunk, start: int) -> None:
        seen = self.script.seen
        stop = paragraph_stop(self.script, chunk, start)
        indent = indent_of(seen[start])
        # Lines set in from their neighbours may be a listing with no blank line around it.
        if indent > indent_of(seen[start - 1 if start > chunk.start else stop - 1]):
            outdented = (index for index in range(start, chunk.stop) if indent_of(seen[index]) < indent)
            set_in_stop = next(outdented, chunk.stop)
            if self._is_listing(start, set_in_stop):
                self._skip_listing(set_in_stop)
                return
        self._take(read_paragraph(self.script, chunk, start, stop))

    def _is_listing_chunk(self, start: int, stop: int) -> bool:
        # A title or a table's heading may stand over a rule.
        seen = self.script.seen
        if start + 1 < stop and is_only_strokes(seen[start + 1]):
            return False
        if stop == start + 1 and match_marker(seen[start]):
            return self._is_starred_setting(start)
        return self._is_listing(start, stop) or (stop == start + 1 and self._was_listed(seen[start]))

    def _is_starred_setting(self, index: int) -> bool:
        """An announced list of one item in lower case is a line of configuration."""
        line = self.script.seen[index]
        following = next(filter(None, self.script.seen[index + 1 : index + 4]), "")
        is_only_item = indent_of(following) < indent_of(line)
        looks_typed = line.lstrip().startswith("* ") and line.islower() and not ends_sentence(line)
        return self.expects_listing and is_only_item and looks_typed and not self._has_prose(line)

    def _was_listed(self, line: str) -> bool:
        return line in self.listed and len(line.split()) > 3 and not self._has_prose(line)

    def _has_prose(self, line: str) -> bool:
        conventions = self.script.conventions
        return bool(conventions.count_prose_words(line)) or conventions.has_prose_spelling(line)

    def _is_listing(self, start: int, stop: int) -> bool:
        script = self.script
        lines = script.seen[start:stop]
        # Without a prompt anywhere, a colon announces only what starts like a command or is a message.
        is_message = (
            indent_of(lines[0]) > script.margin and script.conventions.count_foreign_words(lines[0]) > 0
        )
        expected = self.expects_listing and (
            script.shows_commands or is_message or lines[0].lstrip()[0].islower()
        )
        return is_listing(lines, script.conventions, expected=expected)

    def _dedent(self, start: int, stop: int) -> int:
        """The end of a command's output: the next line that is further left, or is a sentence."""
        seen = self.script.seen
        for index in range(start + 1, stop):
            line = seen[index]
            prose_words = 0 if is_prompt(line) else self.script.conventions.count_prose_words(line)
            if prose_words and (indent_of(line) < indent_of(seen[start]) or line.endswith(":")):
                return index
        return stop

    def _skip_listing(self, stop: int) -> None:
        self.listed.update(self.script.seen[self.position : stop])
        self.position = stop
        self.expects_listing = True

    def _take(self, region: Region) -> None:
        self.regions.append(region)
        self.position = region.stop
        self.expects_listing = self.script.seen[region.stop - 1].endswith(":")
