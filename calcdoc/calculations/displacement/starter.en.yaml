# Permanent displacement of a slope in an earthquake. Run `calcdoc check` or `calcdoc build` on this folder.
# Every value below is an example, and the record is synthetic: replace each with your own.
format: 1
project:
  title: Seismic displacement
  revision: A
  language: en                 # or tr
calculations:
  - id: slide
    kind: seismic-displacement
    yield_coefficient: 0.15    # or {from: slope.ky}, or {from: wall.ky}
    records:                   # PEER AT2, AFAD/ESM ASCII, USGS SMC, or one or two columns of text
      - id: R1
        file: synthetic.csv
        # scale_to_pga: 0.4 g  # or a factor, as scale: 1.2
        # units: cm/s2         # only where the file does not say
        # time_step: 0.01 s    # only where the file has no times
    # statistic: mean          # of several records: maximum, mean or median
    # With no records, give pga, pgv and arias; or magnitude and distance, to predict the peak acceleration.
    magnitude: 7.0             # Ms; with the next two, it adds Ambraseys-Srbulov
    distance: 20 km            # from the epicentre
    depth: 10 km               # of the focus
    allowable: 100 mm
