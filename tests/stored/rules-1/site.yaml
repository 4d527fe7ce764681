# A site's folder as version 1 wrote it. Never edit this: it must keep loading as it is.
version: 1
extends: clinical
producers:
  fact_sources: ["hrv:ward.model.yaml"]
thresholds:
  bradycardia_limit: 50 /min
switch_off: [sinus-arrhythmia]
beat_groups:
  from_above: N/L/R/A
fuzzy_sets:
  qt_interval:
    usual: [300 ms, 300 ms, 420 ms, 480 ms]
    long: [420 ms, 480 ms, 600 ms, 600 ms]
fuzzy_outputs:
  qt_concern: {meaning: Concern about the QT, step: 0.05, terms: {low: [0, 0, 1], high: [0, 1, 1]}}
conclusions:
  site_concern: {title: Of concern here, kind: finding, risk: 3}
cases:
  slow_sinus: {case: resting_sinus, r_rate: 55 /min}
rules:
  - {id: usual-qt, when: [qt_interval is usual], then: qt_concern is low}
  - {id: long-qt, when: [qt_interval is long], then: qt_concern is high}
  - id: site-concern
    when:
      - r_rate between 40 and 100 /min
      - not atrial_fibrillation
      - any: [qt_concern > 0.6, beats contain 2 times from_above V]
    then: site_concern
    tests:
      - name: a long QT
        case: slow_sinus
        given: {qt_interval: 500 ms}
        expect: site_concern
        also_with: {r_rate: 40 /min}
        not_with: {qt_interval: 400 ms}
tests:
  - {name: slow is normal here, case: slow_sinus, verdict: normal_sinus_rhythm}
