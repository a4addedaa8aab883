"""The manual's linear formulas as MathML."""

import re

NAMESPACE = "http://www.w3.org/1998/Math/MathML"


def render(linear: str, *, display: bool = False, prefix: str = "") -> str:
    """DITA and DocBook want a `prefix` on every element; HTML wants none."""
    if fraction := re.fullmatch(r"(.+ = )(.+) / (.+)", linear):
        above, below = (_terms(part.strip("()")) for part in fraction.group(2, 3))
        body = f"{_terms(fraction[1])}<mfrac><mrow>{above}</mrow><mrow>{below}</mrow></mfrac>"
    else:
        body = _terms(linear)
    attributes = f' xmlns:{prefix}="{NAMESPACE}"' if prefix else ""
    attributes += ' display="block"' if display else ""
    xml = f"<math{attributes}>{body}</math>"
    return re.sub(r"(</?)", rf"\1{prefix}:", xml) if prefix else xml


def _terms(linear: str) -> str:
    xml = ""
    for term in linear.split():
        if script := re.fullmatch(r"(.+)([_^])(.+)", term):
            element = "msub" if script[2] == "_" else "msup"
            xml += f"<{element}>{_symbol(script[1])}{_symbol(script[3])}</{element}>"
        else:
            xml += _symbol(term)
    return xml


def _symbol(text: str) -> str:
    element = "mn" if text.isdigit() else "mi" if text.isalpha() else "mo"
    return f"<{element}>{text}</{element}>"
