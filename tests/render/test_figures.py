"""Drawings of random walls stay legible."""

import re
from itertools import combinations

import lxml.html
import pytest

from calcdoc.render.drawing import figures
from calcdoc.render.language import Locale
from tests.support.projects import record_of
from tests.support.walls import random_wall

TEXT_WIDTH = 172 * 72 / 25.4


def labels(svg):
    """The white patch under each label: left, top, right and bottom."""
    for patch in svg.xpath(".//path[@class='label']"):
        shift = sum(float(each) for each in re.findall(r"translate\((\S+) 0\)", patch.getparent().get("transform", "")))
        numbers = [float(each) for each in re.findall(r"-?[\d.]+", patch.get("d"))]
        yield min(numbers[::2]) + shift, min(numbers[1::2]), max(numbers[::2]) + shift, max(numbers[1::2])


@pytest.mark.parametrize("seed", range(12))
def test_labels_neither_overlap_nor_leave_the_figure(seed, tmp_path):
    record = record_of(tmp_path, random_wall(seed))
    assert len(record.figures) >= 4
    for figure in record.figures:
        for row in figures.draw(figure, Locale("tr" if seed % 2 else "en")).rows:
            svg = lxml.html.fromstring(str(row))
            left, top, width, height = map(float, svg.get("viewbox").split())
            boxes = list(labels(svg))
            assert boxes and width <= TEXT_WIDTH, figure.id
            for a, b in combinations(boxes, 2):
                assert min(a[2], b[2]) - max(a[0], b[0]) < 0.05 or min(a[3], b[3]) - max(a[1], b[1]) < 0.05, figure.id
            for box in boxes:
                assert left - 1 <= box[0] and box[2] <= left + width + 1, figure.id
                assert top - 1 <= box[1] and box[3] <= top + height + 1, figure.id
