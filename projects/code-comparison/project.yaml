# On iki saha, beş yerel zemin sınıfı ve dört içsel sürtünme açısı için 2007 ve 2018 yönetmeliklerinin karşılaştırması.
# Duvar ve harita değerleri: Pesin, S. (2021), yüksek lisans tezi, Sakarya Üniversitesi. Tez, 2018 için yalnız (1 − kv)
# işaretini alır; burada iki işaretten elverişsiz olanı kullanılır, bu yüzden itkilerin çoğu tezdekinden büyüktür.
format: 1
project:
  title: Deprem itkisi, DBYBHY 2007 ve TBDY 2018
  number: 2026-045
  language: tr
  revisions:
    - {revision: A, date: 2026-12-21, description: İlk yayın}
calculations:
  - id: itki
    kind: earth-pressure
    title: Örnek hesap, Adapazarı, ZD
    height: 7 m
    back_face: 0 deg
    wall_friction: 0 deg
    backfill:
      layers:
        - {unit_weight: 18 kN/m3, friction_angle: 30 deg}
    methods:
      - {id: tr2007, method: DBYBHY2007, A0: 0.4, importance: 1.0}
      - {id: tr2018, method: TBDY2018, Ss: 1.564, S1: 0.429, site_class: ZD, r: 1.5}

  - id: sahalar
    kind: study
    title: Sahalara ve zemin sınıflarına göre karşılaştırma
    of: itki
    vary:
      Saha:
        # Sakarya, 1. derece deprem bölgesi
        Adapazarı: {methods.tr2007.A0: 0.4, methods.tr2018.Ss: 1.564, methods.tr2018.S1: 0.429}
        Söğütlü: {methods.tr2007.A0: 0.4, methods.tr2018.Ss: 0.946, methods.tr2018.S1: 0.270}
        Geyve: {methods.tr2007.A0: 0.4, methods.tr2018.Ss: 1.067, methods.tr2018.S1: 0.308}
        # İstanbul, 2. derece deprem bölgesi
        Beşiktaş: {methods.tr2007.A0: 0.3, methods.tr2018.Ss: 0.773, methods.tr2018.S1: 0.220}
        Beykoz: {methods.tr2007.A0: 0.3, methods.tr2018.Ss: 0.627, methods.tr2018.S1: 0.187}
        Fatih: {methods.tr2007.A0: 0.3, methods.tr2018.Ss: 1.024, methods.tr2018.S1: 0.283}
        # Kayseri, 3. derece deprem bölgesi
        Melikgazi: {methods.tr2007.A0: 0.2, methods.tr2018.Ss: 0.432, methods.tr2018.S1: 0.110}
        Develi: {methods.tr2007.A0: 0.2, methods.tr2018.Ss: 0.361, methods.tr2018.S1: 0.102}
        Kocasinan: {methods.tr2007.A0: 0.2, methods.tr2018.Ss: 0.449, methods.tr2018.S1: 0.116}
        # Ankara, 4. derece deprem bölgesi
        Çankaya: {methods.tr2007.A0: 0.1, methods.tr2018.Ss: 0.346, methods.tr2018.S1: 0.119}
        Mamak: {methods.tr2007.A0: 0.1, methods.tr2018.Ss: 0.359, methods.tr2018.S1: 0.121}
        Pursaklar: {methods.tr2007.A0: 0.1, methods.tr2018.Ss: 0.368, methods.tr2018.S1: 0.131}
      methods.tr2018.site_class: [ZA, ZB, ZC, ZD, ZE]
      backfill.layers.1.friction_angle: [28 deg, 30 deg, 32 deg, 34 deg]
    report:
      - {result: kh, within: [tr2007, tr2018], decimals: 3}
      - {result: P_increment, within: [tr2007, tr2018], symbol: P_ad, decimals: 1}
      - {result: P_total, within: [tr2007, tr2018], decimals: 1}
      - {result: tr2018.change, decimals: 1}
    charts:
      - caption: Toplam itkinin 2007 yönetmeliğine göre değişimi
        results: tr2018.change
        x: Saha
        series: methods.tr2018.site_class
      - caption: Dinamik itki artımı
        results: "*.P_increment"
        x: methods.tr2018.site_class
        where: {Saha: [Adapazarı, Beşiktaş, Melikgazi, Çankaya], backfill.layers.1.friction_angle: 30 deg}
    tables:
      - caption: Yatay deprem katsayısı
        results: tr2018.kh
        once: tr2007.kh
        columns: methods.tr2018.site_class
        where: {backfill.layers.1.friction_angle: 30 deg}
      - caption: Dinamik itki artımı ve toplam itkinin 2007 yönetmeliğine göre değişimi
        results: [tr2018.P_increment, tr2018.change]
        once: tr2007.P_increment
        columns: methods.tr2018.site_class
      - caption: Toplam itki, statik ve dinamik
        results: tr2018.P_total
        once: tr2007.P_total
        columns: methods.tr2018.site_class
