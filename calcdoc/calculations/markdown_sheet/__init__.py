"""The `sheet` kind: an engineer's own calculation, written in Markdown with `calc` blocks."""

from calcdoc.calculations.kinds import Kind, Project, packaged_starter
from calcdoc.calculations.markdown_sheet.inputs import SheetInputs
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _


def write(sheet: Sheet, inputs: SheetInputs, project: Project) -> None:
    # Imported here, since every project reads this package for the sake of front matter.
    from calcdoc.calculations.markdown_sheet.document import Document

    Document(sheet, inputs, project).write()


KIND = Kind(_("Calculation"), SheetInputs, write, packaged_starter(__name__, yaml="project.yaml", md="sheet.md"))
