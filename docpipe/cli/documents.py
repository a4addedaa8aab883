"""The commands that work on documents."""

import sys
from pathlib import Path

import click

import docpipe
from docpipe.cli import options

_FORMS = ("tsv", "html", "json")


@click.command()
@click.argument("paths", nargs=-1, required=True, type=options.PATH)
@options.source_language
@click.option(
    "--to",
    multiple=True,
    default=["en"],
    show_default=True,
    metavar="LANG,...",
    help="Target languages: en is American, en-GB British.",
)
@click.option(
    "-o",
    "--output",
    type=options.PATH,
    metavar="DIR",
    help="Folder for the results. Default: beside each source.",
)
@options.engine
@options.subject
@options.force
@options.as_json
def translate(
    paths: tuple[Path, ...],
    source_language: str | None,
    to: tuple[str, ...],
    output: Path | None,
    engine: str,
    subject: str | None,
    force: bool,
    as_json: bool,
) -> None:
    """Translate .docx and .txt files, or folders of them.

    For NAME.EXT it writes NAME.en.EXT, the review file NAME.en.interlinear.txt and NAME.unknown.tsv.
    """
    from docpipe.cli import display

    with display.progress_bar() as progress:
        report = docpipe.translate(
            paths,
            to=",".join(to),
            source_language=source_language,
            output=output,
            engine=engine,
            subject=subject,
            force=force,
            progress=progress,
        )
    if as_json:
        display.print_json(report)
    else:
        display.summary(report)
    display.finish(report.problems)


@click.command()
@click.argument("paths", nargs=-1, required=True, type=options.PATH)
@options.source_language
@options.target_language
@click.option(
    "--format",
    "form",
    type=click.Choice(_FORMS, case_sensitive=False),
    help="Default: by the extension of -o, else a table on a terminal and TSV in a pipe.",
)
@click.option("-o", "--output", type=options.PATH, metavar="FILE", help="Write to this file.")
@options.force
def concordance(
    paths: tuple[Path, ...],
    source_language: str | None,
    to: str,
    form: str | None,
    output: Path | None,
    force: bool,
) -> None:
    """List unknown words, corrections and acronyms.

    Each comes with its sentences. Nothing is translated.
    """
    from docpipe.cli import display
    from docpipe.outputs import Outputs
    from docpipe.review import wordlists

    with display.progress_bar() as progress:
        found = docpipe.concordance(paths, to=to, source_language=source_language, progress=progress)
    if found.problems and not found.entries:
        display.finish(found.problems)
    if output:
        extension = output.suffix.lower().removeprefix(".")
        form = form or {"json": "json", "html": "html", "htm": "html"}.get(extension, "tsv")
        data = wordlists.as_file(form, found.entries)
        Outputs(found.sources, force=force).write(output, data, found.sources[0].name)
        display.message(f"Wrote {output} ({len(found.entries):,} words).")
    elif form or not sys.stdout.isatty():
        sys.stdout.write(wordlists.FORMS[form or "tsv"](found.entries))
    else:
        display.concordance(found.entries)
    display.finish(found.problems)


@click.command()
@click.argument("source", type=options.PATH)
@click.argument("revised", type=options.PATH)
@click.option(
    "-o", "--output", required=True, type=options.PATH, metavar="FILE", help="The finished document."
)
@options.force
def reconstitute(source: Path, revised: Path, output: Path, force: bool) -> None:
    """Build the document from a revised interlinear file.

    SOURCE is the original document, REVISED its edited .interlinear.txt.
    """
    click.echo(f"Wrote {docpipe.reconstitute(source, revised, output, force=force)}", err=True)


COMMANDS = (translate, concordance, reconstitute)
