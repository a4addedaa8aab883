import subprocess
import sys

import docpipe


def test_every_public_name_exists():
    assert [getattr(docpipe, name).__name__ for name in docpipe.__all__] == docpipe.__all__


def test_text_keeps_its_line_ends():
    text = docpipe.translate_text("Die Pumpe\r\n\r\n  ist aus\n", source_language="de", engine="pseudo")
    assert text == "dIE pUMPE\r\n\r\n  IST AUS\n"


def test_help_loads_no_heavy_library():
    script = "import sys, docpipe.cli; print(*{'lxml', 'rich', 'regex', 'docpipe_engine'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script]).strip() == b""
