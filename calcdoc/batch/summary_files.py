"""The summary's PDF and workbook, written only when they would differ from those that are there."""

from __future__ import annotations

from calcdoc.batch import program
from calcdoc.batch.building import Batch
from calcdoc.batch.names import SUMMARY
from calcdoc.batch.shelf import Stamp, digest, written
from calcdoc.batch.summary import Summary


def shelve(summary: Summary, batch: Batch) -> list[str]:
    """Gives the names of the files. Where Pango is missing, there is only the workbook."""
    note, shelf = summary.note, batch.shelf
    parts = (summary.table, summary.keys, summary.lines, note.language, batch.base.record.files, program.versions())
    key, stamp = digest(repr(parts).encode()), shelf.stamps.get(SUMMARY)
    if not (stamp and stamp.key == key and len(shelf.intact(SUMMARY)) == 2):
        from calcdoc.batch.summary_workbook import workbook
        from calcdoc.render import pdf

        shelf.withdraw(SUMMARY)
        files = {f"{SUMMARY}.pdf": pdf.report(note, "batch.html", summary=summary)} if pdf.is_available() else {}
        files[f"{SUMMARY}.xlsx"] = workbook(summary)
        shelf.put(SUMMARY, files, Stamp(key, (), written(files)))
    return list(shelf.stamps[SUMMARY].outputs)
