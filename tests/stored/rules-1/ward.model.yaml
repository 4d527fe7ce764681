# Weighted fuzzy membership functions, after NEWFM (Jang and Lim, 2009).
# Each hyperbox is a fuzzy rule for its class. For each feature it has three triangles (small,
# medium, large), whose tips stand at `centres` and are as high as `weights` (0 to 1). The
# membership is the line through the tips, and falls to 0 at the feature's `ends`. A hyperbox
# answers with the mean of its memberships, and the strongest hyperbox wins.
# To see them: ecgrules plot-model THIS-FILE --out plot.svg
version: 1
kind: hrv
command: "ecgrules train hrv mitdb --only 101,102,104,106,108,109,112,114,115,116,118,119,122,124,201,203,205,207,208,209,215,220,223,230 --seed 0 --out hrv.model.yaml"
records: ["mitdb/101", "mitdb/102", "mitdb/104", "mitdb/106", "mitdb/108", "mitdb/109", "mitdb/112", "mitdb/114", "mitdb/115", "mitdb/116", "mitdb/118", "mitdb/119", "mitdb/122", "mitdb/124", "mitdb/201", "mitdb/203", "mitdb/205", "mitdb/207", "mitdb/208", "mitdb/209", "mitdb/215", "mitdb/220", "mitdb/223", "mitdb/230"]

ends:
  sdnn:   [-0.076, 17.56]  # s
  rmssd:  [-0.13, 25.1]  # s
  sdsd:   [-0.13, 25.51]  # s
  pnn10:  [11, 115]  # %
  pnn50:  [-30, 130]  # %
  pnn100: [-28, 128]  # %

hyperboxes:
  - class: normal
    sdnn:   {centres: [0.022, 0.035, 0.051], weights: [0.31, 0.46, 0.41]}
    rmssd:  {centres: [0.02, 0.04, 0.14], weights: [0.7, 0.69, 0.28]}
    sdsd:   {centres: [0.05, 0.08, 0.1], weights: [0.38, 0.49, 0.58]}
    pnn10:  {centres: [70, 77, 98], weights: [0.56, 0.51, 0.64]}
    pnn50:  {centres: [3, 8, 64], weights: [0.25, 0.46, 0.5]}
    pnn100: {centres: [1, 10, 19], weights: [0.75, 0.65, 0.23]}
  - class: arrhythmic
    sdnn:   {centres: [0.051, 0.163, 0.277], weights: [0.56, 0.45, 0.45]}
    rmssd:  {centres: [0.05, 0.21, 0.33], weights: [0.51, 0.41, 0.61]}
    sdsd:   {centres: [0.05, 0.22, 0.34], weights: [0.52, 0.39, 0.6]}
    pnn10:  {centres: [70, 98, 100], weights: [0.34, 0.32, 0.3]}
    pnn50:  {centres: [17, 54, 79], weights: [0.92, 0.42, 0.02]}
    pnn100: {centres: [38, 42, 100], weights: [0.54, 0.79, 0.83]}
