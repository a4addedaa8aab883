import csv
import io
import json

import lxml.html
from docpipe_engine.results import Finding

from docpipe.review import wordlists
from docpipe.review.concordance import gather
from docpipe.units import Text, Unit


def sighting(sentence, word, lemma, kind="unknown"):
    return "a.txt", Unit(1, "line 1", "prose", (Text(sentence),)), [Finding(kind, word, lemma, "noun")]


def test_forms_are_grouped_by_lemma_and_ranked_by_count():
    entries = gather(
        [
            sighting("Die SPS", "SPS", "SPS", "acronym"),
            sighting("Ein Abc", "Abc", "Abc"),
            sighting("Ein Zork", "Zork", "Zork"),
            sighting("Zwei Zorks", "Zorks", "Zork"),
        ]
    )
    assert [(entry.lemma, entry.count) for entry in entries] == [("Zork", 2), ("Abc", 1), ("SPS", 1)]
    first = json.loads(wordlists.as_json(entries))["entries"][0]
    assert first["forms"] == ["Zork", "Zorks"]
    assert [place["sentence"] for place in first["occurrences"]] == ["Ein Zork", "Zwei Zorks"]


def test_a_sentence_is_never_a_spreadsheet_formula():
    data = wordlists.as_file("tsv", gather([sighting('=Zörk("a")\tb', "Zörk", "Zörk")]))
    (row,) = csv.DictReader(io.StringIO(data.decode("utf-8-sig")), dialect="excel-tab")
    assert (row["lemma"], row["sentences"]) == ("Zörk", '\'=Zörk("a") b')


def test_a_sentence_is_never_html():
    page = lxml.html.fromstring(wordlists.as_html(gather([sighting("<script>amp</script> &", "amp", "<b>")])))
    assert not page.xpath("//script | //b")
    assert page.xpath("//mark/text()") == ["amp"]
    assert "<script>amp</script> &" in page.text_content()
