import pytest

from docpipe.formats.typeset.conventions import conventions_for
from docpipe.formats.typeset.joining import Joiner


@pytest.mark.parametrize(
    ("broken", "whole"),
    [
        ("die Abde-\nckung", "die Abdeckung"),
        ("die Abde\xad\nckung", "die Abdeckung"),
        ("Ein-\nund Ausgabe", "Ein- und Ausgabe"),
        ("IPv4-\nbzw. IPv6", "IPv4- bzw. IPv6"),
        ("Debian-\nPaket", "Debian-Paket"),
        ("USB-\nfähig", "USB-fähig"),
        ("heiß -\nnicht berühren", "heiß - nicht berühren"),
        ("in /usr/\nshare/\ndoc", "in /usr/share/doc"),
        ('in "/etc\n/pam.d/"', 'in "/etc/pam.d/"'),
        ("unter http:\n//example.org\n/a", "unter http://example.org/a"),
        ("https://example.org/\nfür alle", "https://example.org/ für alle"),
        ("die Datei\n/etc/fstab", "die Datei /etc/fstab"),
        ("und\n/oder", "und/oder"),
        ("a.b foo.gz foo\n.tar", "a.b foo.gz foo.tar"),
        ("die Endung\n.tar", "die Endung .tar"),
        ("von AT\n&T", "von AT&T"),
        ("Meier &\nSohn", "Meier & Sohn"),
        ("die Schraube\n(1)", "die Schraube (1)"),
    ],
)
def test_line_ends_are_mended(broken: str, whole: str) -> None:
    lines = broken.split("\n")
    assert Joiner.for_lines(lines, conventions_for("und")).join(lines) == whole


def test_a_spelling_elsewhere_in_the_document_wins() -> None:
    joiner = Joiner.for_lines(["apt-get, sowie ACHTUNG"], conventions_for("und"))
    assert joiner.join(["apt-", "get so-", "wie ACH-", "TUNG"]) == "apt-get sowie ACHTUNG"
