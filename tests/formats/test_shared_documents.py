"""Third-party documents through copy, pseudo and stretch, judged by readers that are not the filters."""

import pytest

# Plain text marks no code, so the checker cannot judge its reach; benchmarks/coverage.py reports it.
FORMATS = ["DOCX", "HTML", "Markdown", "DITA", "DocBook"]
# A floor against regressions, not the goal of 99.5%: docs/formats.md says where each format stands.
FLOOR = 0.993


@pytest.fixture(scope="module", params=FORMATS)
def verdicts(request, shared, checker, tmp_path_factory):
    paths = [*checker.documents(shared / "formats"), *checker.documents(shared / "manuals")]
    paths = [path for path in paths if checker.FORMATS[path.suffix.lower()] == request.param]
    assert paths
    return [checker.judge(path, tmp_path_factory.mktemp("results")) for path in paths]


def test_no_document_is_refused(verdicts):
    assert [verdict.refusal for verdict in verdicts if verdict.refusal] == []


def test_a_copy_is_its_source(verdicts):
    assert [verdict.path.name for verdict in verdicts if verdict.copy == "different"] == []


def test_structure_code_and_validity_survive_translation(verdicts):
    assert {verdict.path.name: verdict.damage for verdict in verdicts if verdict.damage} == {}


def test_pseudo_reaches_the_text_a_reader_sees(verdicts):
    letters = sum(verdict.pseudo.letters for verdict in verdicts)
    assert letters > 5000
    assert sum(verdict.pseudo.reached for verdict in verdicts) / letters >= FLOOR
