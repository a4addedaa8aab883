"""Scores the DFKI German-English test suite by its own patterns.

Usage: python benchmarks/linguistic_suite.py ITEMS.json
"""

import json
import re
import sys
from collections import Counter, defaultdict
from pathlib import Path

import docpipe


def verdict(item: dict, translation: str) -> str:
    """A listed sentence decides first, then a pattern, unless the opposite pattern matches too."""
    if translation in item["positive_tokens"] and translation not in item["negative_tokens"]:
        return "right"
    if translation in item["negative_tokens"] and translation not in item["positive_tokens"]:
        return "wrong"
    right, wrong = (_matches(item[name], translation) for name in ("positive_regex", "negative_regex"))
    return "undecided" if right == wrong else "right" if right else "wrong"


def _matches(pattern: str, text: str) -> bool:
    try:
        return bool(pattern and re.search(pattern, text))
    except re.error:
        return False


def main(path: Path) -> None:
    items = json.loads(path.read_text(encoding="utf-8"))["items"]
    sources = "\n".join(" ".join(item["source_sentence"].split()) for item in items)
    translations = docpipe.translate_text(sources, source_language="de", subject="general").split("\n")
    categories: dict[str, Counter[str]] = defaultdict(Counter)
    for item, translation in zip(items, translations, strict=True):
        categories[item["category"]][verdict(item, translation)] += 1
    shares = []
    for name, counts in sorted(categories.items()):
        if decided := counts["right"] + counts["wrong"]:
            shares.append(counts["right"] / decided)
        print(
            f"{name:30} {counts['right']:4} right {counts['wrong']:4} wrong {counts['undecided']:4} undecided"
        )
    total = sum(categories.values(), Counter())
    print(f"decided: {1 - total['undecided'] / len(items):.1%} of {len(items)} items")
    print(f"right, averaged over {len(shares)} categories: {sum(shares) / len(shares):.1%}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
