"""Check that documents come back whole: python benchmarks/coverage.py FOLDER...

docs/formats.md gives the method. The exit status is 1 if a format misses the goal or a file is damaged.
"""

import argparse
import shutil
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from coverage_checker import office
from coverage_checker.trial import FORMATS, READERS, Verdict, documents, judge

GOAL = 0.995


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("places", nargs="+", type=Path, metavar="FOLDER", help="folders or files")
    parser.add_argument("--format", action="append", choices=READERS, help="only this format")
    parser.add_argument("--rules", action="store_true", help="also translate the German files")
    parser.add_argument("--office", action="store_true", help="also open each DOCX in LibreOffice")
    parser.add_argument("--worst", type=int, default=5, help="files to show for each format")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the results here")
    options = parser.parse_args()
    paths = [path for place in options.places for path in documents(place) if place.exists()]
    paths = [path for path in paths if FORMATS[path.suffix.lower()] in (options.format or READERS)]
    if not paths:
        parser.error("no documents were found there")
    if options.office and not shutil.which("soffice"):
        parser.error("--office needs LibreOffice's soffice on the PATH")

    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        verdicts = [judge(path, folder / str(n), rules=options.rules) for n, path in enumerate(paths)]
        if options.office:
            verdicts = with_office(verdicts)
    groups = {name: group for name in READERS if (group := [v for v in verdicts if v.format == name])}
    print("| Format | Files | Refused | Copy same (to the byte) | Letters | Reached ", end="")
    print("| With unmarked code | Files under 99.5% | Damaged |\n|---" + "|--:" * 8 + "|")
    print(*(row(name, group) for name, group in groups.items()), sep="\n")
    for name, group in groups.items():
        print(f"\n## {name}", *findings(group, options.worst), sep="\n")
    whole = all(verdict.copy != "different" and not verdict.damage for verdict in verdicts)
    return 0 if whole and all(share(group) >= GOAL for group in groups.values()) else 1


def with_office(verdicts: Sequence[Verdict]) -> list[Verdict]:
    results = {
        path: (verdict.path, engine)
        for verdict in verdicts
        for engine, path in verdict.results.items()
        if verdict.format == "DOCX" and engine != "pseudo"
    }
    failed = [results[path] for path in office.unopened(list(results))]
    never_opened = office.unopened(sorted({source for source, _ in failed}))
    print(f"LibreOffice opened {len(results) - len(failed)} of {len(results)} results.", end=" ")
    print(f"Sources it does not open either: {sorted(path.name for path in never_opened) or 'none'}.\n")

    def damage(path: Path) -> Iterator[str]:
        if path not in never_opened:
            yield from (f"{engine}: LibreOffice fails on it" for source, engine in failed if source == path)

    return [replace(verdict, damage=(*verdict.damage, *damage(verdict.path))) for verdict in verdicts]


def share(group: Sequence[Verdict]) -> float:
    letters = sum(verdict.pseudo.letters for verdict in group)
    return sum(verdict.pseudo.reached for verdict in group) / letters if letters else 1


def row(name: str, group: Sequence[Verdict]) -> str:
    strict = sum(v.pseudo.all_reached for v in group) / max(1, sum(v.pseudo.all_letters for v in group))
    cells = (
        name,
        len(group),
        sum(bool(v.refusal) for v in group),
        f"{sum(v.copy != 'different' for v in group)} ({sum(v.copy == 'bytes' for v in group)})",
        f"{sum(v.pseudo.letters for v in group):,}",
        f"{share(group):.2%}",
        f"{strict:.2%}",
        sum(share([v]) < GOAL for v in group),
        sum(bool(v.damage) for v in group),
    )
    return "| " + " | ".join(map(str, cells)) + " |"


def findings(group: Sequence[Verdict], worst: int) -> Iterator[str]:
    for verdict in group:
        if verdict.refusal:
            yield f"- REFUSED {verdict.refusal}"
        elif verdict.copy == "different":
            yield f"- COPY DIFFERS {verdict.path.name}"
        yield from (f"- DAMAGED {verdict.path.name}, {line}" for line in verdict.damage)
    incomplete = [verdict for verdict in group if verdict.pseudo.missed and not verdict.refusal]
    for verdict in sorted(incomplete, key=lambda v: v.pseudo.reached - v.pseudo.letters)[:worst]:
        pseudo = verdict.pseudo
        examples = "; ".join(ascii(text[:70]) for text in pseudo.missed[:6])
        missed = pseudo.letters - pseudo.reached
        yield f"- {verdict.path.name}: {share([verdict]):.2%}, {missed} missed: {examples}"


if __name__ == "__main__":
    sys.exit(main())
