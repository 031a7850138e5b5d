# A calculation from another field, written as a sheet. `calcdoc build projects/steel-beam/beam.md` builds it alone.
format: 1
project:
  title: Mezzanine floor beam
  number: 2026-022
  revision: A
  date: 2026-12-21
  language: en
calculations:
  - id: beam
    kind: sheet
    file: beam.md
