import re
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import pytest

from docpipe.errors import DocpipeError
from docpipe.formats.document import Untranslated
from docpipe.formats.markdown import read
from docpipe.formats.markdown.document import MAX_BYTES, MAX_LEAF_CHARACTERS
from docpipe.translators.interface import Translator
from docpipe.translators.trial import Copy, Pseudo, Stretch
from docpipe.units import Text, visible_text

Translate = Callable[[str, Translator], str]
SHARED = Path(__file__).resolve().parents[4] / "shared" / "formats" / "md"

PSEUDO = {
    "heading": ("##  pumpe  ##\n\nventil\n===\n", "##  PUMPE  ##\n\nVENTIL\n===\n"),
    "heading id": ("# pumpe {#p}\n[x](#p)", "# PUMPE {#p}\n[X](#p)"),
    "lists": ("3)\teins\n\t* [x] zwei\n\t* [ ] drei\n", "3)\tEINS\n\t* [x] ZWEI\n\t* [ ] DREI\n"),
    "hard breaks": ("> eins   \r\n> zwei\\\r\n> drei\r\n", "> EINS   \r\n> ZWEI\\\r\n> DREI\r\n"),
    "break in a span": ("> *eins  \r\n> zwei*\r\n", "> *EINS  \r\n> ZWEI*\r\n"),
    "table": (
        "| a | a |\n|:--|--:|\n| b \\| `c\\|d` | b<br>c |\n",
        "| A | A |\n|:--|--:|\n| B \\| `c\\|d` | B<br>C |\n",
    ),
    "code": ("```sh\nls\n```\n\n    ls\n\nmit `` a`b ``\n", "```sh\nls\n```\n\n    ls\n\nMIT `` a`b ``\n"),
    "maths": ("$$\na = b\n$$\n\nmit $a_b$ zu $5 je $6\n", "$$\na = b\n$$\n\nMIT $a_b$ ZU $5 JE $6\n"),
    "footnotes": ("a[^n] b^[c]\n\n[^n]: d\n\n    e\n", "A[^n] B^[C]\n\n[^n]: D\n\n    E\n"),
    "autolink": ("bei <http://a.example/b>", "BEI <http://a.example/b>"),
    "picture": ("[![bild](a.png \"titel\")](b.md 'mehr')", "[![BILD](a.png \"TITEL\")](b.md 'MEHR')"),
    "references": (
        '[a], [a][], [b][a], ![a]\n\n[a]: <u v> "titel"\n',
        '[A][a], [A][a], [B][a], ![A][a]\n\n[a]: <u v> "TITEL"\n',
    ),
    "attribute list": ("a ![b](c.png){width=5cm} d", "A ![B](c.png){width=5cm} D"),
    "escapes": ("a&nbsp;b &copy; \\*c\\*", "A&nbsp;B &copy; \\*C\\*"),
    "inline tags": (
        'a <b>b</b> <kbd>c</kbd> <i translate="no">d</i><!-- e --> <img alt="f" src="g">',
        'A <b>B</b> <kbd>c</kbd> <i translate="no">d</i><!-- e --> <img alt="F" src="g">',
    ),
    "html block": (
        "> <details>\n> <summary>mehr</summary>\n>\n> text\n>\n> </details>\n",
        "> <details>\n> <summary>MEHR</summary>\n>\n> TEXT\n>\n> </details>\n",
    ),
    "kept region": ('<div translate="no">\n\na\n\n</div>\n\nb', '<div translate="no">\n\na\n\n</div>\n\nB'),
    "other dialects": (
        "> [!NOTE]\n> a {{ site.b }}\n\n::: note\nc\n:::\n\nd\n: e\n",
        "> [!NOTE]\n> A {{ site.b }}\n\n::: note\nC\n:::\n\nD\n: E\n",
    ),
    "admonitions": (
        '!!! note "a"\n\n    b\n\n??? tip\n    c\n',
        '!!! note "A"\n\n    B\n\n??? tip\n    C\n',
    ),
    "grid table": (
        "+---+---+\n| a | b |\n+===+===+\n| c | d |\n",
        "+---+---+\n| A | B |\n+===+===+\n| C | D |\n",
    ),
    "anchors": (
        "# öl\n# öl\n\n[a](#öl-1) [b](#%C3%B6l)",
        "# ÖL\n# ÖL\n\n[A](#öl-1) [B](#%C3%B6l)",
    ),
    "yaml": (
        "---\ntitle: 'a''s' # b\nslug: c\ndescription: >-\n  d\n\n  e\nmeta:\n  title: f\n---\ng\n",
        "---\ntitle: 'A''S' # b\nslug: c\ndescription: >-\n  D\n\n  E\nmeta:\n  title: f\n---\nG\n",
    ),
    "toml": ('+++\ntitle = "a"\n[b]\ntitle = "c"\n+++\n', '+++\ntitle = "A"\n[b]\ntitle = "c"\n+++\n'),
    "no front matter": ("---\nein text\n\n---\n", "---\nEIN TEXT\n\n---\n"),
}


def rewritten(source: str, *texts: str) -> str:
    """With its first blocks replaced by plain text."""
    document = read(source.encode(), "manual.md")
    rest = [block.pieces for block in document.blocks[len(texts) :]]
    return document.write([*((Text(text),) for text in texts), *rest], "en").decode()


@pytest.mark.parametrize(("source", "expected"), PSEUDO.values(), ids=list(PSEUDO))
def test_only_text_changes(translate: Translate, source: str, expected: str) -> None:
    assert translate(source, Copy()) == source
    assert translate(source, Pseudo()) == expected


def test_a_wrapped_paragraph_is_one_block_with_its_role_and_line() -> None:
    blocks = read("# Titel\n\n- Schließen Sie das\n  **Ventil**.\n".encode(), "a.md").blocks
    assert [(b.location, b.role, visible_text(b.pieces)) for b in blocks] == [
        ("line 1", "heading", "Titel"),
        ("line 3", "item", "Schließen Sie das Ventil."),
    ]


def test_a_paragraph_is_rewrapped_inside_its_containers() -> None:
    lines = rewritten("> 1. eins\r\n>    zwei\r\n", "word " * 12).split("\r\n")
    assert lines == ["> 1. " + " ".join(["word"] * 8), ">    word word word word", ""]


def test_a_sentence_to_a_line_stays_so() -> None:
    assert rewritten("Eins.\nZwei.\n", "One. Two.") == "One.\nTwo.\n"


def test_links_follow_a_translated_heading() -> None:
    source = '# Öl prüfen\n# Öl prüfen\n\n[a](#öl-prüfen-1) <a href="#öl-prüfen">b</a>'
    source += "\n\n[c]: manual.md#%C3%B6l-pr%C3%BCfen"
    assert rewritten(source, "Check oil", "Check oil!").split("\n")[3::2] == [
        '[a](#check-oil-1) <a href="#check-oil">b</a>',
        "[c]: manual.md#check-oil",
    ]


def test_a_title_that_needs_quotes_gets_them() -> None:
    assert rewritten("---\ntitle: Pumpe\n---\n", 'Pump: "A"') == '---\ntitle: "Pump: \\"A\\""\n---\n'


def test_references_are_listed_and_renamed() -> None:
    document = read(b'![a](p.png) [b](b.md#c) [d](http://e.example/)\n\n<img src="q.png">\n', "a.md")
    same = [block.pieces for block in document.blocks]
    assert document.references == ["p.png", "b.md", "q.png"]
    written = document.write(same, "en", {"b.md": "b en.md", "q.png": "r.png"})
    assert written == b'![a](p.png) [b](<b en.md#c>) [d](http://e.example/)\n\n<img src="r.png">\n'
    assert [notice.split()[4] for notice in document.notices(same)] == ["p.png", "b.md#c", "q.png"]


def test_the_users_classes_are_carried() -> None:
    document = read(b'a <span class="UI">b</span>', "a.md", Untranslated(styles=frozenset({"ui"})))
    assert [piece for piece in document.blocks[0].pieces if isinstance(piece, Text)] == [Text("a ")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_encoding_is_kept(encoding: str) -> None:
    document = read("# Tür\r\n".encode(encoding), "a.md")
    assert document.blocks[0].pieces == (Text("Tür"),)
    assert document.write([(Text("Öl"),)], "en") == "# Öl\r\n".encode(encoding)


@pytest.mark.parametrize(
    ("unit", "times", "cause"),
    [
        (b">", 200, "nested too deeply"),
        (b"a", MAX_LEAF_CHARACTERS, "a paragraph may"),
        (b"a", MAX_BYTES, "MB"),
    ],
)
def test_what_is_past_a_limit_is_refused(unit: bytes, times: int, cause: str) -> None:
    with pytest.raises(DocpipeError, match=f"a.md.*{cause}"):
        read(unit * times + b" text", "a.md")


@pytest.mark.skipif(not SHARED.is_dir(), reason="the shared documents are not beside the repository")
def test_shared_documents_keep_their_elements(translate: Translate, render: Callable[[str], str]) -> None:
    for path in sorted(SHARED.iterdir()):
        source = path.read_bytes().decode()
        versions = (source, translate(source, Stretch()))
        before, after = (Counter(re.findall(r"<([A-Za-z]\w*)", render(text))) for text in versions)
        assert before == after, path.name


def test_pictures_nested_past_the_limit_are_refused() -> None:
    with pytest.raises(DocpipeError, match="line 1: pictures"):
        read(b"![" * 6 + b"a" + b"](u)" * 6, "a.md")
