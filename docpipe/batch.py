"""Files and folders through the pipeline. One bad file never stops the rest."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

from docpipe.errors import DocpipeError, UsageError
from docpipe.files import PathName
from docpipe.inputs import find_inputs
from docpipe.languages import language_tag
from docpipe.outputs import Outputs
from docpipe.pipeline import translate_source
from docpipe.reports import DocumentReport, Progress, Report, problem_with
from docpipe.sentences import Sentence, measure
from docpipe.source import Source, read_source
from docpipe.translators import check_choice, open_translator


def translate(
    paths: PathName | Iterable[PathName],
    *,
    to: str | Sequence[str] = "en",
    source_language: str | None = None,
    output: PathName | None = None,
    engine: str = "rules",
    subject: str | None = None,
    force: bool = False,
    progress: Progress | None = None,
) -> Report:
    """Translate files and folders into `output`, or beside each source.

    A wrong call raises UsageError. A file or sentence that fails is listed in the report's `problems`.
    """
    targets = list(dict.fromkeys(map(language_tag, to.split(",") if isinstance(to, str) else to)))
    if not targets:
        raise UsageError("No target language was given; name one, such as en.")
    language = language_tag(source_language) if source_language else None
    for target in targets:
        check_choice(engine, language, target, subject)
    root = None if output is None else Path(output)
    if root and root.exists() and not root.is_dir():
        raise UsageError(f"{root}: this is a file; -o names the folder for the results.")

    inputs = find_inputs(paths, root)
    outputs = Outputs((item.path for item in inputs.documents), force=force)
    batch = _Batch(engine, subject, outputs, progress or Progress())
    documents: list[DocumentReport] = []
    problems = list(inputs.problems)
    for item in inputs.documents:
        try:
            source = read_source(item.path, language, targets[0])
        except Exception as error:
            problems.append(problem_with(item.path, error))
            continue
        for target in targets:
            try:
                documents.append(
                    batch.run(source, target, root / item.subfolder if root else item.path.parent)
                )
                problems += documents[-1].problems
            except Exception as error:
                problems.append(problem_with(item.path, error))
    return Report(tuple(documents), tuple(problems), inputs.skipped)


class _Batch:
    def __init__(self, engine: str, subject: str | None, outputs: Outputs, progress: Progress) -> None:
        self._engine = engine
        self._subject = subject
        self._outputs = outputs
        self._progress = progress
        self._claimed: dict[str, Path] = {}
        self._translator = cache(
            lambda source, target: open_translator(engine, source, target, progress.compiling)
        )

    def run(self, source: Source, target: str, folder: Path) -> DocumentReport:
        document, interlinear, unknown_words = self._names(source.path, target, folder)
        self._outputs.check(document, interlinear)
        try:
            translator = self._translator(source.language, target)
        except UsageError as error:
            raise DocpipeError(f"{source.path}: reads as '{source.language}'. {error}") from error
        result = translate_source(source, translator, target, self._subject, self._progress)

        # Again, since a person may have saved one of them while the engine ran.
        self._outputs.check(document, interlinear)
        self._outputs.write(document, result.document, source.path.name)
        self._outputs.write(interlinear, result.interlinear, source.path.name)
        kept = self._outputs.objection(unknown_words)
        if not kept:
            self._outputs.write(unknown_words, result.unknown_words, source.path.name)
        return DocumentReport(
            source=source.path,
            source_language=source.language,
            target_language=target,
            subject=result.subject,
            document=document,
            interlinear=interlinear,
            unknown_words=unknown_words,
            figures=measure(source.document.blocks, result.sentences),
            problems=tuple(self._problems(source.path, result.sentences)),
            notes=(kept,) if kept else (),
        )

    def _names(self, source: Path, target: str, folder: Path) -> tuple[Path, Path, Path]:
        document = folder / f"{source.stem}.{target}{source.suffix}"
        rival = self._claimed.setdefault(str(document.resolve()).casefold(), source)
        if rival != source:
            raise DocpipeError(
                f"{source}: {document} is the result for {rival}; give each its own -o folder."
            )
        # manual.docx and manual.txt would share their review files, so the later one keeps its extension.
        owner = self._outputs.source_of(folder / f"{source.stem}.unknown.tsv") or source.name
        stem = source.stem if owner.casefold() == source.name.casefold() else source.name
        return document, folder / f"{stem}.{target}.interlinear.txt", folder / f"{stem}.unknown.tsv"

    def _problems(self, source: Path, sentences: Sequence[Sentence]) -> Iterator[str]:
        yield from (sentence.problem(str(source)) for sentence in sentences if sentence.failure)
        if self._engine == "copy":
            return
        if not sentences:
            yield f"{source}: holds no text to translate; if it is a scan, run it through OCR first."
        elif all(sentence.pieces == sentence.unit.pieces and not sentence.failure for sentence in sentences):
            yield f"{source}: the translation is the same as the source; check its language and --from."
