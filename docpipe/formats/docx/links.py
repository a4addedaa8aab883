"""The files beside a document that it links to or shows."""

import re
from collections.abc import Iterator, Mapping

from docpipe.formats.docx.markup import Element
from docpipe.formats.docx.package import Package

_RELATIVE_FILE = re.compile(r"(?![a-z][\w+.-]*:|[/\\])[^?#]+", re.I)
_KINDS = ("/hyperlink", "/image", "/subDocument", "/oleObject")


def references(package: Package) -> list[str]:
    found = (url for name in package.listings for _, url in _links(package.parse(name)))
    return list(dict.fromkeys(found))


def relinked(package: Package, renamed: Mapping[str, str]) -> dict[str, Element]:
    """The lists of relationships that `renamed` changes."""
    trees = {}
    for name in package.listings:
        root = package.parse(name)
        for link, url in _links(root):
            if renamed.get(url, url) != url:
                link.set("Target", renamed[url] + link.get("Target", "").removeprefix(url))
                trees[name] = root
    return trees


def _links(listing: Element) -> Iterator[tuple[Element, str]]:
    for link in listing.iter("{*}Relationship"):
        is_file = link.get("TargetMode") == "External" and link.get("Type", "").endswith(_KINDS)
        if is_file and (url := _RELATIVE_FILE.match(link.get("Target", ""))):
            yield link, url[0]
