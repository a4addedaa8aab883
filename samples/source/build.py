"""Write every edition of the sample manual into samples/."""

from pathlib import Path

import docx_edition
import manual
import text_edition

EDITIONS = {".txt": text_edition.render, ".docx": docx_edition.render}


def main() -> None:
    source = Path(__file__).resolve().with_name("presse.toml")
    content = manual.load(source)
    for suffix, render in EDITIONS.items():
        (source.parent.parent / source.with_suffix(suffix).name).write_bytes(render(content))


if __name__ == "__main__":
    main()
