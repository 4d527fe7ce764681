thresholds:
  bradycardia_limit: 60 /min
  tachycardia_limit: 100 /min
  wide_qrs: 120 ms
beat_groups:
  conducted: N/L/R
conclusions:
  enough_signal: {title: x, kind: step}
  sinus_origin: {title: x, kind: step}
  fibrillating: {title: x, kind: step}
  normal_sinus_rhythm: {title: x, kind: rhythm, risk: 1}
  sinus_arrhythmia: {title: x, kind: rhythm, risk: 1}
  sinus_bradycardia: {title: x, kind: rhythm, risk: 2}
  sinus_tachycardia: {title: x, kind: rhythm, risk: 2}
  rbbb: {title: x, kind: rhythm, risk: 2}
  lbbb: {title: x, kind: rhythm, risk: 2}
  pre_excitation: {title: x, kind: rhythm, risk: 2}
  junctional_rhythm: {title: x, kind: rhythm, risk: 2}
  atrial_bigeminy: {title: x, kind: rhythm, risk: 2}
  junctional_bigeminy: {title: x, kind: rhythm, risk: 2}
  paced_rhythm: {title: x, kind: rhythm, risk: 2}
  ventricular_bigeminy: {title: x, kind: rhythm, risk: 3}
  ventricular_trigeminy: {title: x, kind: rhythm, risk: 3}
  supraventricular_tachyarrhythmia: {title: x, kind: rhythm, risk: 3}
  atrial_fibrillation: {title: x, kind: rhythm, risk: 3}
  atrial_flutter: {title: x, kind: rhythm, risk: 3}
  idioventricular_rhythm: {title: x, kind: rhythm, risk: 3}
  second_degree_av_block: {title: x, kind: rhythm, risk: 3}
  third_degree_av_block: {title: x, kind: rhythm, risk: 4}
  ventricular_tachycardia: {title: x, kind: rhythm, risk: 4}
  ventricular_fibrillation: {title: x, kind: rhythm, risk: 5}
  asystole: {title: x, kind: rhythm, risk: 5}
  pvc: {title: x, kind: finding, risk: 2}
  pac: {title: x, kind: finding, risk: 1}
  pause: {title: x, kind: finding, risk: 3}
  ventricular_couplet: {title: x, kind: finding, risk: 3}
  first_degree_av_block: {title: x, kind: finding, risk: 2}
rules:
  - {id: noisy, when: [noise_score >= 50 %], then: unreadable}
  - {id: missing, when: [missing_share > 50 %], then: unreadable}
  - {id: no-beats, when: [beat_count = 0], then: unreadable}
  - {id: hidden, when: [longest_pause >= 4 s, pause_activity >= 30 %], then: unreadable}
  - {id: enough, when: [any: [beat_count >= 4, recorded_time >= 8 s]], then: enough_signal}
  - {id: sinus-origin, when: [enough_signal, p_share >= 40 %, not atrial_fibrillation, not atrial_flutter, fewer than 60% of beats are V/P], then: sinus_origin}
  - {id: nsr, when: [sinus_origin, r_rate between 60 and 100 /min], then: normal_sinus_rhythm}
  - {id: sinus-bradycardia, when: [sinus_origin, r_rate < bradycardia_limit], then: sinus_bradycardia}
  - {id: st, when: [sinus_origin, r_rate > tachycardia_limit], then: sinus_tachycardia}
  - {id: sa, when: [normal_sinus_rhythm, d_rr > 160 ms, no beat is A/J/V/F], then: sinus_arrhythmia}
  - {id: af, when: [enough_signal, f_wave_score_30s >= 50 %, rr_irregularity_30s >= 5 %], then: atrial_fibrillation}
  - {id: afl, when: [enough_signal, f_wave_score_30s >= 60 %, sawtooth_score >= 50 %], then: atrial_flutter}
  - {id: svt, when: [a_run_beats >= 4, a_run_rate > 100 /min], then: supraventricular_tachyarrhythmia}
  - {id: svt2, when: [r_rate > 140 /min, p_share < 40 %, rr_irregularity < 5 %, fewer than 30% of beats are V], then: supraventricular_tachyarrhythmia}
  - {id: ab, when: [beats contain 3 times conducted A/J], then: atrial_bigeminy}
  - {id: jb, when: [beats contain 3 times conducted J], then: junctional_bigeminy}
  - {id: vb, when: [beats contain 3 times conducted V], then: ventricular_bigeminy}
  - {id: vtr, when: [beats contain V conducted conducted V conducted conducted V], then: ventricular_trigeminy}
  - {id: vt, when: [v_run_rate > 100 /min], then: ventricular_tachycardia}
  - {id: ivr, when: [v_run_beats >= 3, v_run_rate <= 100 /min], then: idioventricular_rhythm}
  - {id: vf, when: [chaos_score >= 50 %], then: ventricular_fibrillation}
  - {id: asy, when: [longest_pause >= 4 s, pause_activity < 30 %], then: asystole}
  - {id: pause, when: [longest_pause >= 2 s], then: pause}
  - {id: pvc, when: [at least 1 beat is V], then: pvc}
  - {id: pac, when: [at least 1 beat is A/J, not atrial_fibrillation], then: pac}
  - {id: cpl, when: [beats contain conducted V V conducted], then: ventricular_couplet}
  - {id: avb1, when: [sinus_origin, pr_interval > 205 ms], then: first_degree_av_block}
  - {id: avb2, when: [blocked_p_count >= 1, p_share >= 70 %, not atrial_fibrillation], then: second_degree_av_block}
  - {id: avb3, when: [lone_p_count >= 3, r_rate < 60 /min, rr_spread < 12 %, pr_spread >= 80 ms], then: third_degree_av_block}
  - {id: paced, when: [at least 50% of beats are P], then: paced_rhythm}
  - {id: rbbb, when: [at least 50% of beats are R], then: rbbb}
  - {id: lbbb, when: [at least 50% of beats are L], then: lbbb}
  - {id: wpw, when: [sinus_origin, pr_interval < 120 ms, qrs_width >= 110 ms], then: pre_excitation}
  - {id: jr, when: [enough_signal, p_share < 20 %, rr_irregularity < 5 %, r_rate <= 100 /min, fewer than 30% of beats are V/P], then: junctional_rhythm}
