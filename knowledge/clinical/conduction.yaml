# How the ventricles are reached: through a blocked bundle, an accessory pathway or a pacemaker.
# Beats are typed L or R from the QRS in V1 and the lateral leads, so those leads must be named.
version: 1

conclusions:
  rbbb: {title: Right bundle branch block, kind: rhythm, risk: 2}
  lbbb: {title: Left bundle branch block, kind: rhythm, risk: 2}
  pre_excitation: {title: Pre-excitation, kind: rhythm, risk: 2}
  paced_rhythm: {title: Paced rhythm, kind: rhythm, risk: 2}
  wide_qrs_complex: {title: Wide QRS, kind: finding, risk: 1}

rules:
  - id: right-bundle-branch-block
    why: Most beats are broad, and end in an R' in V1 and a slurred S in the lateral leads.
    source: Kim and Kim 2013, rule 25; the width is standard criteria
    when:
      - enough_signal
      - at least 40% of beats are R
      - qrs_width >= 110 ms
    then: rbbb
    tests:
      - name: broad beats of right bundle shape
        case: resting_sinus
        given: {beats: 8 times R then 12 times N, qrs_width: 110 ms}
        expect: rbbb
        verdict: rbbb
        not_with: {beats: 7 times R then 13 times N, qrs_width: 100 ms, enough_signal: no}

  - id: left-bundle-branch-block
    why: Most beats are wide, negative in V1, and broad and upright in the lateral leads.
    source: Kim and Kim 2013, rule 26; the width is standard criteria
    when:
      - enough_signal
      - at least 40% of beats are L
      - qrs_width >= wide_qrs
    then: lbbb
    tests:
      - name: wide beats of left bundle shape
        case: resting_sinus
        given: {beats: 8 times L then 12 times N, qrs_width: 120 ms}
        expect: lbbb
        verdict: lbbb
        not_with: {beats: 7 times L then 13 times N, qrs_width: 110 ms, enough_signal: no}

  - id: pre-excitation
    why: >-
      A delta wave slurs the start of a broad QRS, soon after the P wave. With a marked delta wave
      the PR interval need not be below 120 ms.
    source: standard criteria
    when:
      - sinus_origin
      - qrs_width >= 110 ms
      - any:
          - all: [pr_interval < 120 ms, qrs_rise_time >= 40 ms]
          - all: [pr_interval <= 160 ms, qrs_rise_time >= 50 ms]
    then: pre_excitation
    tests:
      - name: a short PR and a delta wave
        case: resting_sinus
        given: {pr_interval: 110 ms, qrs_rise_time: 40 ms, qrs_width: 110 ms}
        expect: pre_excitation
        not_with: {pr_interval: 120 ms, qrs_rise_time: 30 ms, qrs_width: 100 ms, sinus_origin: no}
      - name: a marked delta wave
        case: resting_sinus
        given: {pr_interval: 160 ms, qrs_rise_time: 50 ms, qrs_width: 130 ms}
        expect: pre_excitation
        not_with: {pr_interval: 170 ms, qrs_rise_time: 40 ms}

  - id: paced-rhythm
    why: A pacemaker drives the ventricles for at least half the beats.
    source: Kim and Kim 2013, rule 2
    when:
      - enough_signal
      - at least 50% of beats are P
    then: paced_rhythm
    tests:
      - name: half the beats are paced
        case: no_p_waves
        given: {beats: 10 times P then 10 times N}
        expect: paced_rhythm
        verdict: paced_rhythm
        not_with: {beats: 9 times P then 11 times N, enough_signal: no}

  - id: wide-qrs
    why: A wide QRS is worth a mention even where its shape, or the leads, cannot say why.
    source: standard criteria
    when:
      - sinus_origin
      - qrs_width >= wide_qrs
      - not rbbb
      - not lbbb
      - not pre_excitation
    then: wide_qrs_complex
    tests:
      - name: wide for no named reason
        case: resting_sinus
        given: {qrs_width: 120 ms}
        expect: wide_qrs_complex
        not_with: {qrs_width: 110 ms, rbbb: yes, lbbb: yes, pre_excitation: yes, sinus_origin: no}
