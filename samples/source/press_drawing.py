"""The front view of the press, as characters and as pixels."""

import struct
import zlib

FILE_NAME = "presse.png"

SKETCH = """\
        ####
  ======####======
  ||    ####    ||  ____
  ||     ||     ||_|_oo_|
  ||    ====    ||
  ||            ||
 ==================
  ||            ||  ____
  ||            ||_|    |
 _||_          _||_|____|"""

WIDTH, HEIGHT = 360, 300
_FRAME, _STEEL, _DARK = (31, 78, 121), (170, 176, 182), (60, 64, 68)
# Left, top, right, bottom and color; later ones cover earlier ones.
_RECTANGLES = (
    (60, 40, 80, 285, _FRAME),
    (220, 40, 240, 285, _FRAME),
    (60, 40, 240, 72, _FRAME),
    (40, 282, 100, 292, _DARK),
    (200, 282, 260, 292, _DARK),
    (142, 95, 158, 135, _STEEL),
    (130, 10, 170, 100, _DARK),
    (132, 135, 168, 145, _DARK),
    (48, 185, 252, 208, _STEEL),
    (125, 168, 175, 185, (200, 140, 40)),
    (240, 90, 320, 140, _STEEL),
    (248, 100, 290, 120, (190, 230, 190)),
    (298, 102, 314, 118, (200, 30, 30)),
    (280, 140, 284, 215, _DARK),
    (268, 212, 312, 245, _DARK),
    (264, 245, 336, 292, _FRAME),
)


def png() -> bytes:
    rows = [bytearray(b"\xff" * 3 * WIDTH) for _ in range(HEIGHT)]
    for left, top, right, bottom, color in _RECTANGLES:
        for row in rows[top:bottom]:
            row[3 * left : 3 * right] = bytes(color) * (right - left)
    header = struct.pack(">IIBBBBB", WIDTH, HEIGHT, 8, 2, 0, 0, 0)
    pixels = zlib.compress(b"".join(b"\0" + row for row in rows))
    return b"\x89PNG\r\n\x1a\n" + _chunk(b"IHDR", header) + _chunk(b"IDAT", pixels) + _chunk(b"IEND", b"")


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
