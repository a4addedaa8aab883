"""The commands that work on the lexicon."""

from pathlib import Path

import click

from docpipe.cli import options


@click.group()
def lexicon() -> None:
    """Work on the lexicon."""


@lexicon.command()
@click.argument("paths", nargs=-1, required=True, type=options.PATH, metavar="FILE...")
@click.option(
    "--from", "source_language", default="de", show_default=True, metavar="LANG", help="Source language."
)
@options.target_language
@options.subject
@click.option(
    "-o", "--output", type=options.PATH, metavar="DIR", help="Write the tables here, not to your own."
)
@click.option("--tune-parser", is_flag=True, help="Also learn the scores of grammar rules. Slower.")
def learn(
    paths: tuple[Path, ...],
    source_language: str,
    to: str,
    subject: str | None,
    output: Path | None,
    tune_parser: bool,
) -> None:
    """Learn word choice from earlier translations, in TSV or TMX.

    Prints the entries that seem to be missing, with their evidence, as TSV.
    """
    from docpipe import learning
    from docpipe.cli import display
    from docpipe.review.wordlists import spreadsheet

    with display.progress_bar() as progress:
        report = learning.learn(paths, source_language, to, output, subject, tune_parser, progress)
    header = ("word", "category", "translation", "together", "unmatched", "source", "reference")
    rows = [[str(getattr(proposal, name)) for name in header] for proposal in report.proposals]
    click.echo(spreadsheet([header, *rows]), nl=False)
    display.message(
        f"Learned from {report.pairs:,} sentences (subject {report.subject}), into {report.folder}."
    )
    display.finish(report.problems)


COMMANDS = (lexicon,)
