"""Reads a PDF back, with a library that had no part in writing it."""

from typing import NamedTuple

import pypdfium2


class Box(NamedTuple):
    """Around a run of text, in the report's own units: 144 an inch, from the top left."""

    left: float
    top: float
    right: float
    bottom: float


def pages_of(path):
    """Each page's words, with single spaces between them."""
    document = pypdfium2.PdfDocument(path.read_bytes())
    return [" ".join(page.get_textpage().get_text_bounded().split()) for page in document]


def text_of(path):
    return " ".join(pages_of(path))


def boxes_of(path):
    """A list for each page."""
    pages = []
    for page in pypdfium2.PdfDocument(path.read_bytes()):
        text, height = page.get_textpage(), page.get_height()
        rects = (text.get_rect(number) for number in range(text.count_rects()))
        pages.append([Box(2 * x0, 2 * (height - y1), 2 * x1, 2 * (height - y0)) for x0, y0, x1, y1 in rects])
    return pages
