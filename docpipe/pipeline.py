"""The stages, in order.

read -> annotate -> translate -> reconstitute
                        `-> interlinear -> post-editor -> reconstitute
"""

from dataclasses import dataclass
from pathlib import Path

from docpipe.errors import UsageError
from docpipe.files import PathName, read_file
from docpipe.outputs import Outputs
from docpipe.reports import Progress
from docpipe.review import interlinear, revision, wordlists
from docpipe.sentences import Sentence, SentenceTranslator
from docpipe.source import Source, read_source
from docpipe.translators.interface import Translator


@dataclass(frozen=True, slots=True)
class Translated:
    subject: str | None
    sentences: tuple[Sentence, ...]
    document: bytes
    interlinear: bytes
    unknown_words: bytes


def translate_source(
    source: Source, translator: Translator, target: str, subject: str | None, progress: Progress
) -> Translated:
    """Everything after `read_source`, which reads and annotates once for any number of targets."""
    units = source.annotated.units
    progress.start(f"{source.path.name} to {target}", len(units))
    in_context = SentenceTranslator(translator, units, subject)
    sentences = []
    for sentence in in_context.translate(units):
        sentences.append(sentence)
        progress.advance()
    blocks = source.annotated.assemble([sentence.pieces for sentence in sentences])
    return Translated(
        subject=in_context.context.subject,
        sentences=tuple(sentences),
        document=source.document.write(blocks, target),
        interlinear=interlinear.write(source, target, sentences),
        unknown_words=wordlists.unknown_words(source.path.name, sentences),
    )


def reconstitute(source: PathName, revised: PathName, output: PathName, *, force: bool = False) -> Path:
    """Write the document again, with the translations of a revised interlinear file."""
    source, revised, output = Path(source), Path(revised), Path(output)
    edited = revision.read(read_file(revised), str(revised))
    original = read_source(source, edited.source_language, edited.target_language)
    blocks = original.annotated.assemble(edited.translations_for(original))
    if (source.suffix.lower() == ".docx") != (output.suffix.lower() == ".docx"):
        raise UsageError(f"{output}: the result has its source's format; give it a name in {source.suffix}.")
    outputs = Outputs([source, revised], force=force, maker="revision")
    outputs.write(output, original.document.write(blocks, edited.target_language), source.name)
    return output
