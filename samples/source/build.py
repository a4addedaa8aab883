"""Write every edition of the sample manual into samples/."""

from pathlib import Path

import dita_edition
import docbook_edition
import docx_edition
import html_edition
import manual
import markdown_edition
import press_drawing
import text_edition

EDITIONS = {
    ".txt": text_edition.render,
    ".docx": docx_edition.render,
    ".html": html_edition.render,
    ".md": markdown_edition.render,
    ".dita": dita_edition.render,
    ".docbook": docbook_edition.render,
}


def main() -> None:
    source = Path(__file__).resolve().with_name("presse.toml")
    content = manual.load(source)
    for suffix, render in EDITIONS.items():
        (source.parent.parent / source.with_suffix(suffix).name).write_bytes(render(content))
    (source.parent.parent / press_drawing.FILE_NAME).write_bytes(press_drawing.png())


if __name__ == "__main__":
    main()
