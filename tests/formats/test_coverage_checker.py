"""The checker must see faults that are put in its way, or its figures mean nothing."""

import pytest

PAGE = '<p>Den <a href="#a">Hahn</a> mit <code>zu</code> sperren.</p><table><tr><td>Rohr</td></tr></table>'


def test_reach_counts_the_letters_left_in_their_case(checker):
    reach = checker.reach.measure(["Der Hahn tropft", "Das Rohr"], ["dER Hahn TROPFT", "Das Rohr"])
    assert (reach.letters, reach.reached, reach.missed) == (20, 9, ("Das Rohr", "Hahn"))


def test_text_that_is_gone_is_not_reached(checker):
    reach = checker.reach.measure(["Der Hahn", "Das Rohr"], ["hAHN dER"])
    assert (reach.letters, reach.reached) == (14, 7)


def test_words_shaped_like_code_count_only_in_the_strict_figure(checker):
    reach = checker.reach.measure(["Lies /etc/fstab"], ["lIES /etc/fstab"])
    assert (reach.letters, reach.reached, reach.all_letters, reach.all_reached) == (4, 4, 12, 4)


@pytest.mark.parametrize(
    ("old", "new", "finding"),
    [
        ("Hahn", 'Ha</a><a href="#a">hn', "1 links became 2"),
        ("<td>Rohr</td>", "", "1 cells became 0"),
        (">zu<", ">ZU<", "code or formula changed (1): 'zu'"),
        ("Hahn</a>", "<b>Hahn</a>", "badly nested tag (1 more)"),
    ],
)
def test_damage_to_a_page_is_found(checker, old, new, finding):
    source, result = (checker.READERS["HTML"](page.encode()) for page in (PAGE, PAGE.replace(old, new)))
    assert list(checker.differences(source, result)) == [finding]


def test_xml_that_is_not_well_formed_is_a_flaw(checker):
    assert +checker.READERS["DITA"](b"<topic><p>a</topic>").flaws
    assert not +checker.READERS["DITA"](b"<topic><p>a</p></topic>").flaws


@pytest.mark.parametrize(
    ("copy", "expected"),
    [
        ('<a lang="de" href="a.html">b</a>', "bytes"),
        ('<a lang="en" href="a.en.html">b</a>', "retargeted"),
        ('<a lang="de" href="a.html">b </a>', "different"),
    ],
)
def test_a_copy_may_differ_only_in_language_tags_and_links_to_itself(checker, copy, expected, tmp_path):
    (tmp_path / "a.html").write_text('<a lang="de" href="a.html">b</a>')
    (tmp_path / "a.en.html").write_text(copy)
    assert checker.sameness.compare(tmp_path / "a.html", tmp_path / "a.en.html") == expected
