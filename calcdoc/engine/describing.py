"""The words and figures on a sheet. A study's case keeps only the warnings among them."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from calcdoc.engine.figure import Panel, Plot
from calcdoc.engine.record import Assumption, Chart, Citation, Figure, Heading, Paragraph, Placed, Setting
from calcdoc.engine.scope import Scope
from calcdoc.engine.text import Words, joined


class Describing(Scope):
    def heading(self, text: Words, level: int = 1, *, full_only: bool = False) -> None:
        if not self.ledger.is_unprinted:
            self.ledger.body.append(Heading(text, level, full_only=full_only))

    def paragraph(self, text: Words) -> None:
        if not self.ledger.is_unprinted:
            self.ledger.body.append(Paragraph(text))

    def assume(self, text: Words, *, setting: Setting | None = None, cite: Citation | None = None) -> None:
        """Add a line to "Basis and assumptions"; with the choice that it follows from, if there is one."""
        if self.ledger.is_unprinted:
            return
        if setting and setting not in self.ledger.settings:
            self.ledger.settings.append(setting)
        assumption = Assumption(self._located(text), setting.id if setting else "", cite)
        if assumption not in self.ledger.assumptions:
            self.ledger.assumptions.append(assumption)

    def warn(self, text: Words) -> None:
        """Add a warning to the summary."""
        located = self._located(text)
        if located not in self.ledger.warnings:
            self.ledger.warnings.append(located)

    def figure(
        self,
        name: str,
        caption: Words,
        draw: Callable[[], Sequence[Panel]],
        *,
        height: float = 90,
        overview: bool = False,
    ) -> None:
        """Add a drawing, at most `height` mm high. The `overview` goes in the summary instead."""
        # `draw` holds the sheet. Without it, a study's case is freed at once and not left to the cycle collector.
        if self.ledger.is_unprinted:
            return
        id = self._id(name)
        self.ledger.figures.append(lambda: Figure(id, caption, tuple(draw()), height))
        if overview:
            self.ledger.overview = id
        else:
            self.ledger.body.append(Placed("figure", id))

    def chart(
        self, name: str, caption: Words, plot: Plot, *, overview: bool = False, above: tuple[Plot, ...] = ()
    ) -> None:
        """Add a line chart, or a bar chart if the plot has categories. The `overview` goes in the summary instead."""
        self.ledger.charts.append(Chart(self._id(name), caption, plot, above=above))
        if overview:
            self.ledger.overview = self._id(name)
        else:
            self.ledger.body.append(Placed("chart", self._id(name)))

    def _located(self, text: Words) -> Words:
        return joined(self._situation, ": ", text) if self._situation else text
