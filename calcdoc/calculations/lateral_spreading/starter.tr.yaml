# Sıvılaşan tabaka üzerinde yanal yayılma. Bu klasör için `calcdoc check` ya da `calcdoc build` komutunu çalıştırın.
# Aşağıdaki değerlerin tümü örnektir: her birini kendi değerinizle değiştirin. Girdileri verilen her yöntem hesaplanır.
format: 1
project:
  title: Yanal yayılma
  revision: A
  language: tr                 # ya da en
calculations:
  - id: spread
    kind: lateral-spreading
    magnitude: 6,8             # Mw
    distance: 25 km            # kırığın en yakın noktasına yatay uzaklık
    ground_slope: 1 %
    free_face: {height: 3 m, distance: 40 m}
    T15: 3 m                   # (N1)60 değeri 15'ten küçük, suya doygun daneli zemin
    F15: 15 %                  # ortalama ince dane oranı
    D50: 0,25 mm               # ortalama dane boyutu
    # liquefied_thickness: 3 m # Hamada yöntemini ekler; Byrne için de gereklidir
    # byrne: {velocity: 0.4 m/s, mass: 4 t/m2, residual_strength: 12 kPa, static_shear: 1 kPa, N160: 12}
    allowable: 500 mm
    design_method: youd-2002   # varsayılan olarak en büyük tahmin kontrol edilir
