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
  sdnn:   [-0.43, 17.91]  # s
  rmssd:  [-0.62, 25.58]  # s
  sdsd:   [-0.63, 26]  # s
  pnn10:  [11, 114.8]  # %
  pnn50:  [-30.2, 130.2]  # %
  pnn100: [-27.5, 127.5]  # %

hyperboxes:
  - class: normal
    sdnn:   {centres: [-0.04, 0, 0.5], weights: [0.47, 0.37, 1]}
    rmssd:  {centres: [-0.42, 0.04, 0.12], weights: [0.57, 0.89, 0.22]}
    sdsd:   {centres: [-0.01, 0.13, 0.62], weights: [0.92, 0.49, 0.44]}
    pnn10:  {centres: [84.3, 85.5, 97.9], weights: [0.81, 0.68, 0.83]}
    pnn50:  {centres: [15.2, 32.1, 80.5], weights: [0.19, 0.62, 0.74]}
    pnn100: {centres: [-8.9, 19.4, 71.5], weights: [0.76, 0.21, 0.32]}
  - class: normal
    sdnn:   {centres: [-0.07, 0.02, 0.04], weights: [0.59, 0.63, 0.47]}
    rmssd:  {centres: [-0.06, 0.52, 0.58], weights: [0.29, 0.31, 0.35]}
    sdsd:   {centres: [0.24, 0.31, 0.36], weights: [0.31, 0.42, 0.68]}
    pnn10:  {centres: [29.6, 63.1, 67.1], weights: [0.61, 0.67, 0.21]}
    pnn50:  {centres: [2.3, 6.2, 9], weights: [0, 0.45, 0.84]}
    pnn100: {centres: [-7.6, 10.1, 13.5], weights: [0.91, 0.89, 0]}
  - class: normal
    sdnn:   {centres: [-0.14, 0.29, 0.32], weights: [0.54, 0.47, 0.16]}
    rmssd:  {centres: [-0.17, 0, 0.21], weights: [0.48, 0.17, 0.81]}
    sdsd:   {centres: [-0.11, 0, 0.22], weights: [0.54, 0.21, 0.7]}
    pnn10:  {centres: [62.9, 75.5, 80.5], weights: [0.66, 0.74, 0.24]}
    pnn50:  {centres: [-2.5, 6, 9.5], weights: [0.11, 0.7, 0.35]}
    pnn100: {centres: [-19.4, 11.3, 16.2], weights: [0.83, 0.9, 0]}
  - class: arrhythmic
    sdnn:   {centres: [0.05, 0.09, 0.22], weights: [0.01, 1, 0.75]}
    rmssd:  {centres: [-0.12, 0.23, 0.3], weights: [0.66, 0.34, 0.97]}
    sdsd:   {centres: [0.06, 0.13, 0.32], weights: [0.78, 0.13, 0.95]}
    pnn10:  {centres: [51.9, 68.3, 90.3], weights: [0.98, 0.83, 0.17]}
    pnn50:  {centres: [12.9, 25.8, 52.1], weights: [0.79, 0.79, 0.01]}
    pnn100: {centres: [16.9, 19.1, 42], weights: [0.17, 0.34, 1]}
  - class: arrhythmic
    sdnn:   {centres: [0.02, 0.14, 0.2], weights: [0.94, 0, 0.79]}
    rmssd:  {centres: [-0.08, 0.14, 0.32], weights: [0.39, 0.81, 0.11]}
    sdsd:   {centres: [-0.23, 0.42, 0.47], weights: [0.56, 0.56, 0.97]}
    pnn10:  {centres: [77.4, 101.2, 107.1], weights: [0.52, 0.44, 0.41]}
    pnn50:  {centres: [43.2, 61.4, 99.5], weights: [0.73, 0.24, 0.78]}
    pnn100: {centres: [40.9, 48.4, 53.3], weights: [0.48, 1, 0.68]}
  - class: arrhythmic
    sdnn:   {centres: [0.03, 0.51, 0.57], weights: [0.43, 0.31, 0.01]}
    rmssd:  {centres: [0.29, 0.32, 0.69], weights: [0.42, 1, 0.76]}
    sdsd:   {centres: [0.32, 0.36, 0.7], weights: [0.39, 1, 0.64]}
    pnn10:  {centres: [86.8, 91.3, 109.8], weights: [0.09, 0.75, 0.51]}
    pnn50:  {centres: [54.7, 95.4, 96.9], weights: [0.86, 0.35, 1]}
    pnn100: {centres: [43.4, 64.5, 87.1], weights: [0.27, 0.8, 1]}
