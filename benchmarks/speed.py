"""Words per CPU second on one core, with the cache built and no sentence repeated.

Usage: python benchmarks/speed.py FILE.tsv
"""

import sys
import time
from pathlib import Path

import docpipe


def main(path: Path) -> None:
    rows = path.read_text(encoding="utf-8").splitlines()
    text = "\n".join(dict.fromkeys(row.split("\t")[0] for row in rows))
    docpipe.translate_text("0 a", source_language="de")
    start = time.process_time()
    docpipe.translate_text(text, source_language="de")
    seconds, words = time.process_time() - start, len(text.split())
    print(f"{words:,} words in {seconds:.1f} CPU seconds: {words / seconds:,.0f} words a second")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
