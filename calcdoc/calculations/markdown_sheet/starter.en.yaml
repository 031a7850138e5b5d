# A project of your own calculations. Run `calcdoc check` or `calcdoc build` on this folder.
format: 1
project:
  title: Timber joist
  revision: A
  language: en                 # or tr
calculations:
  - id: joist
    kind: sheet
    file: sheet.md
    # inputs: {L: 4.2 m}       # replaces an input of the sheet
