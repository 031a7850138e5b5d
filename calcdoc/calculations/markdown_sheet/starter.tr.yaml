# Kendi hesaplarınızdan oluşan bir proje. Bu klasör için `calcdoc check` ya da `calcdoc build` komutunu çalıştırın.
format: 1
project:
  title: Ahşap döşeme kirişi
  revision: A
  language: tr                 # ya da en
calculations:
  - id: joist
    kind: sheet
    file: sheet.md
    # inputs: {L: 4.2 m}       # hesap sayfasındaki bir girdinin yerine geçer
