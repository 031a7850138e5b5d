# Bir şevin depremdeki kalıcı yer değiştirmesi. Bu klasörde `calcdoc check` ya da `calcdoc build` çalıştırın.
# Aşağıdaki her değer örnektir, kayıt da sentetiktir: her birini kendi verinizle değiştirin.
format: 1
project:
  title: Depremde kalıcı yer değiştirme
  revision: A
  language: tr                 # ya da en
calculations:
  - id: slide
    kind: seismic-displacement
    yield_coefficient: 0.15    # kritik ivme katsayısı; ya da {from: slope.ky}, {from: wall.ky}
    records:                   # PEER AT2, AFAD/ESM ASCII, USGS SMC ya da bir veya iki sütunlu metin
      - id: R1
        file: synthetic.csv
        # scale_to_pga: 0.4 g  # ya da bir çarpan: scale: 1.2
        # units: cm/s2         # yalnızca dosyada birim yazmıyorsa
        # time_step: 0.01 s    # yalnızca dosyada zaman yoksa
    # statistic: mean          # birden çok kayıtta: maximum, mean ya da median
    # Kayıt yoksa pga, pgv ve arias verin; ya da en büyük ivmenin tahmini için magnitude ve distance verin.
    magnitude: 7.0             # Ms; sonraki ikisiyle birlikte Ambraseys-Srbulov'u ekler
    distance: 20 km            # dış merkez uzaklığı
    depth: 10 km               # odak derinliği
    allowable: 100 mm
