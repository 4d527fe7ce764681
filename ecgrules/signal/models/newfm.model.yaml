# Weighted fuzzy membership functions, after NEWFM (Jang and Lim, 2009).
# Each hyperbox is a fuzzy rule for its class. For each feature it has three triangles (small,
# medium, large), whose tips stand at `centres` and are as high as `weights` (0 to 1). The
# membership is the line through the tips, and falls to 0 at the feature's `ends`. A hyperbox
# answers with the mean of its memberships, and the strongest hyperbox wins.
# To see them: ecgrules plot-model THIS-FILE --out plot.svg
version: 1
kind: newfm
command: "ecgrules train newfm mitdb --only 101,102,104,106,108,109,112,114,115,116,118,119,122,124,201,203,205,207,208,209,215,220,223,230 --seed 0 --out newfm.model.yaml"
records: ["mitdb/101", "mitdb/102", "mitdb/104", "mitdb/106", "mitdb/108", "mitdb/109", "mitdb/112", "mitdb/114", "mitdb/115", "mitdb/116", "mitdb/118", "mitdb/119", "mitdb/122", "mitdb/124", "mitdb/201", "mitdb/203", "mitdb/205", "mitdb/207", "mitdb/208", "mitdb/209", "mitdb/215", "mitdb/220", "mitdb/223", "mitdb/230"]

ends:
  d3_1: [-2.078, 1.622]  # usual R waves
  d3_2: [-1.699, 1.501]  # usual R waves
  d3_3: [-2.27, 2.3]  # usual R waves
  d3_4: [-2.84, 2.89]  # usual R waves
  d3_5: [-3.06, 3.37]  # usual R waves
  d3_6: [-1.92, 1.84]  # usual R waves
  d3_7: [-1.15, 1.14]  # usual R waves
  d3_8: [-1.78, 1.5]  # usual R waves
  d4_1: [-3.109, 1.96]  # usual R waves
  d4_2: [-5.08, 4.27]  # usual R waves
  d4_3: [-6.12, 5.97]  # usual R waves
  d4_4: [-3.49, 2.18]  # usual R waves
  d5_1: [-5.88, 6.57]  # usual R waves
  d5_2: [-6.94, 6.42]  # usual R waves

hyperboxes:
  - class: other
    d3_1: {centres: [-0.085, 0.009, 0.085], weights: [0.06, 0.52, 0.76]}
    d3_2: {centres: [-0.091, -0.065, 0.011], weights: [0.32, 0.96, 0.64]}
    d3_3: {centres: [0.16, 0.19, 0.62], weights: [0.35, 0.77, 0.85]}
    d3_4: {centres: [0.27, 0.57, 0.77], weights: [0.69, 0.99, 0.12]}
    d3_5: {centres: [-1.83, -1.46, -0.85], weights: [1, 0.91, 0.09]}
    d3_6: {centres: [-0.33, -0.25, -0.17], weights: [0.27, 1, 0.86]}
    d3_7: {centres: [-0.16, -0.06, 0.22], weights: [0.02, 0.99, 0.58]}
    d3_8: {centres: [-0.01, 0.26, 0.57], weights: [0.55, 0.99, 0.96]}
    d4_1: {centres: [-0.159, -0.003, 0.143], weights: [0.86, 0.9, 0.49]}
    d4_2: {centres: [0.82, 1.04, 1.14], weights: [0.97, 0.93, 0.19]}
    d4_3: {centres: [-2.56, -2.08, -1.6], weights: [1, 0.02, 0]}
    d4_4: {centres: [-0.38, 0.86, 1.21], weights: [0.54, 0.98, 0.92]}
    d5_1: {centres: [0.56, 1.22, 2.07], weights: [0.02, 0.99, 0.74]}
    d5_2: {centres: [-2.2, -1.7, -1.31], weights: [0.12, 0.07, 0.99]}
  - class: other
    d3_1: {centres: [-0.078, -0.011, 0.035], weights: [0.56, 0.86, 0.59]}
    d3_2: {centres: [-0.023, 0.083, 0.249], weights: [0, 0.99, 0.38]}
    d3_3: {centres: [-0.7, -0.54, -0.31], weights: [0.51, 1, 0.6]}
    d3_4: {centres: [-0.44, -0.2, 0.05], weights: [0, 0.99, 0.77]}
    d3_5: {centres: [-0.67, 1.5, 1.9], weights: [0.67, 0.66, 1]}
    d3_6: {centres: [-0.02, 0.29, 0.46], weights: [0.76, 0.44, 0.86]}
    d3_7: {centres: [-0.29, 0.13, 0.2], weights: [0.99, 0.56, 0.95]}
    d3_8: {centres: [-0.35, -0.03, 0.05], weights: [0, 0.93, 0.61]}
    d4_1: {centres: [-0.189, 0.013, 0.349], weights: [0, 0.99, 0.1]}
    d4_2: {centres: [-1.28, -1.12, -0.83], weights: [0.18, 0.83, 0.76]}
    d4_3: {centres: [1.12, 1.32, 2.8], weights: [0.24, 0.96, 0.94]}
    d4_4: {centres: [-1, -0.11, 0.23], weights: [0, 0.99, 0]}
    d5_1: {centres: [-2.84, -1.59, -0.6], weights: [0.99, 0.99, 0]}
    d5_2: {centres: [0.52, 0.93, 2.64], weights: [0.8, 0.73, 0.71]}
  - class: other
    d3_1: {centres: [-0.006, 0.041, 0.055], weights: [0.48, 0.79, 0.69]}
    d3_2: {centres: [-0.107, -0.007, 0.008], weights: [0.29, 0.75, 0.92]}
    d3_3: {centres: [-0.28, 0.04, 0.18], weights: [0.47, 0.92, 0.41]}
    d3_4: {centres: [-1.32, -0.79, -0.66], weights: [1, 1, 0]}
    d3_5: {centres: [1, 1.22, 2.01], weights: [0.35, 1, 1]}
    d3_6: {centres: [-0.43, -0.22, -0.05], weights: [0.66, 0.48, 0.95]}
    d3_7: {centres: [-0.19, -0.15, 0.04], weights: [0.72, 0.81, 0.83]}
    d3_8: {centres: [-0.03, 0.17, 0.2], weights: [0.4, 0.37, 1]}
    d4_1: {centres: [0.087, 0.128, 0.189], weights: [0.97, 0.68, 0]}
    d4_2: {centres: [-1.13, -0.89, -0.76], weights: [0.99, 0.37, 0.83]}
    d4_3: {centres: [0.69, 0.94, 2.18], weights: [1, 0, 0.5]}
    d4_4: {centres: [-0.04, 0.02, 0.29], weights: [0.42, 0.9, 0.5]}
    d5_1: {centres: [-1.4, -0.83, -0.4], weights: [0.51, 1, 0.61]}
    d5_2: {centres: [-1.15, 0.26, 0.62], weights: [0.89, 0.97, 0.73]}
  - class: other
    d3_1: {centres: [-0.043, -0.006, 0.026], weights: [0.86, 0.49, 0.53]}
    d3_2: {centres: [-0.031, -0.001, 0.064], weights: [0.4, 0.96, 0.76]}
    d3_3: {centres: [-0.36, -0.18, -0.13], weights: [0.32, 0.69, 0.98]}
    d3_4: {centres: [-1.2, -0.76, -0.68], weights: [0.81, 0.94, 0.52]}
    d3_5: {centres: [-0.04, 0.28, 0.61], weights: [0.73, 0.72, 0.97]}
    d3_6: {centres: [-0.22, 0.18, 0.59], weights: [0.02, 0.61, 1]}
    d3_7: {centres: [-0.01, 0.17, 0.31], weights: [0.58, 1, 0.97]}
    d3_8: {centres: [0.22, 0.4, 0.57], weights: [0.67, 0, 0.93]}
    d4_1: {centres: [-0.066, -0.038, 0.053], weights: [0.39, 0.67, 0.86]}
    d4_2: {centres: [-1.47, -1.15, -0.89], weights: [0.99, 0.59, 0]}
    d4_3: {centres: [-0.54, 0, 0.29], weights: [0.58, 0.99, 0.64]}
    d4_4: {centres: [0.8, 0.85, 0.93], weights: [0.93, 0.46, 0]}
    d5_1: {centres: [-1.03, -0.69, -0.37], weights: [0.33, 1, 0.25]}
    d5_2: {centres: [0.4, 1.44, 2.04], weights: [0.28, 0.63, 1]}
  - class: other
    d3_1: {centres: [-0.058, -0.019, -0.007], weights: [0.15, 0.46, 0.82]}
    d3_2: {centres: [-0.305, -0.118, -0.048], weights: [1, 1, 0]}
    d3_3: {centres: [-0.34, -0.14, 0.22], weights: [0, 1, 0.92]}
    d3_4: {centres: [-0.46, -0.34, -0.1], weights: [0.99, 0.53, 0]}
    d3_5: {centres: [0.01, 0.12, 1.34], weights: [0, 0.94, 0.37]}
    d3_6: {centres: [-0.24, 0.12, 0.53], weights: [0.02, 0.63, 0.51]}
    d3_7: {centres: [0.09, 0.11, 0.14], weights: [0.38, 0.61, 1]}
    d3_8: {centres: [0.03, 0.06, 0.15], weights: [0.69, 0.26, 0.23]}
    d4_1: {centres: [-0.444, -0.341, -0.044], weights: [0.04, 0.97, 0.49]}
    d4_2: {centres: [-1.56, -0.9, -0.8], weights: [0.88, 0.49, 0.52]}
    d4_3: {centres: [0.64, 1.32, 2.11], weights: [1, 0.88, 0]}
    d4_4: {centres: [0.04, 0.11, 0.2], weights: [0.95, 0.17, 0.06]}
    d5_1: {centres: [-2.23, -1.79, 0], weights: [0.2, 0.9, 0.27]}
    d5_2: {centres: [1.17, 2.14, 2.26], weights: [0.76, 0.78, 0]}
  - class: other
    d3_1: {centres: [-0.061, -0.025, 0.018], weights: [0.61, 0.59, 0.62]}
    d3_2: {centres: [-0.142, -0.116, 0.089], weights: [0.18, 0.98, 0.41]}
    d3_3: {centres: [-0.38, -0.21, -0.16], weights: [0.99, 0.46, 0.01]}
    d3_4: {centres: [-0.59, -0.46, -0.31], weights: [0.96, 0.66, 0.08]}
    d3_5: {centres: [0.53, 0.81, 1.82], weights: [0.51, 0.87, 0.97]}
    d3_6: {centres: [0.07, 0.15, 0.33], weights: [0.96, 0.44, 0.24]}
    d3_7: {centres: [0.08, 0.1, 0.22], weights: [0.62, 0.93, 0.98]}
    d3_8: {centres: [0.01, 0.04, 0.12], weights: [0.79, 0.52, 0.92]}
    d4_1: {centres: [-0.239, -0.097, -0.007], weights: [0.9, 0.27, 0.69]}
    d4_2: {centres: [-1.49, -1.1, -0.49], weights: [0.92, 1, 0.02]}
    d4_3: {centres: [0.74, 1.38, 1.73], weights: [1, 0.98, 0]}
    d4_4: {centres: [0, 0.19, 0.32], weights: [0.99, 0.21, 0]}
    d5_1: {centres: [-1.91, -1.43, 0.25], weights: [0, 1, 0.49]}
    d5_2: {centres: [-0.25, 0.87, 1.68], weights: [1, 0.86, 0.05]}
  - class: pvc
    d3_1: {centres: [0.008, 0.038, 0.056], weights: [0.92, 0.67, 0.75]}
    d3_2: {centres: [-0.197, -0.1, -0.025], weights: [0.15, 1, 0.36]}
    d3_3: {centres: [-0.61, -0.51, -0.48], weights: [0.82, 0.19, 0.9]}
    d3_4: {centres: [-0.63, 0.09, 0.32], weights: [0.81, 0.89, 0]}
    d3_5: {centres: [0.16, 0.67, 0.97], weights: [0.99, 0.02, 0.87]}
    d3_6: {centres: [0.08, 0.14, 0.29], weights: [0.66, 0.42, 0.63]}
    d3_7: {centres: [0.64, 0.66, 0.79], weights: [0.6, 1, 0.99]}
    d3_8: {centres: [-0.03, 0.13, 0.2], weights: [0.22, 0.98, 0.28]}
    d4_1: {centres: [-0.178, -0.063, -0.038], weights: [0.92, 0.44, 0.18]}
    d4_2: {centres: [-2.02, -1.35, -1.11], weights: [0.71, 0.79, 0.61]}
    d4_3: {centres: [0.02, 0.23, 0.65], weights: [0.09, 0.97, 0.23]}
    d4_4: {centres: [0.71, 0.78, 1.29], weights: [0.58, 0.65, 0.99]}
    d5_1: {centres: [-2.85, -2.59, -1.59], weights: [0, 0.82, 0.68]}
    d5_2: {centres: [2.75, 2.93, 3.23], weights: [0.26, 1, 1]}
  - class: pvc
    d3_1: {centres: [-0.055, -0.039, -0.022], weights: [0.99, 0.56, 0.05]}
    d3_2: {centres: [-0.232, -0.117, -0.099], weights: [0.72, 1, 0]}
    d3_3: {centres: [-0.46, -0.26, -0.22], weights: [0.44, 0.85, 0.49]}
    d3_4: {centres: [-0.52, -0.08, 0.2], weights: [0.32, 1, 0.45]}
    d3_5: {centres: [0.37, 0.7, 1.15], weights: [0.05, 0.99, 0.51]}
    d3_6: {centres: [-0.28, 0.04, 0.25], weights: [0.95, 0.86, 0.3]}
    d3_7: {centres: [0.45, 0.47, 0.79], weights: [0.37, 1, 1]}
    d3_8: {centres: [0.13, 0.16, 0.37], weights: [0.69, 0.98, 1]}
    d4_1: {centres: [-0.366, -0.284, -0.213], weights: [1, 1, 0]}
    d4_2: {centres: [-1.14, -0.81, 0.11], weights: [0, 0.46, 1]}
    d4_3: {centres: [-0.1, 0.06, 0.43], weights: [0.39, 1, 0.68]}
    d4_4: {centres: [0.9, 0.96, 1.29], weights: [0.37, 1, 1]}
    d5_1: {centres: [-1.63, -1.09, -0.96], weights: [0.88, 0.78, 0.44]}
    d5_2: {centres: [1.11, 1.27, 2.34], weights: [0.04, 0.91, 1]}
  - class: pvc
    d3_1: {centres: [-0.237, -0.126, -0.08], weights: [0.97, 0.95, 0.33]}
    d3_2: {centres: [-0.307, -0.256, -0.139], weights: [0.8, 0.87, 0.28]}
    d3_3: {centres: [-0.57, -0.11, 0.11], weights: [0.84, 0.62, 0]}
    d3_4: {centres: [-0.18, 0.03, 0.2], weights: [0.33, 0.99, 0.8]}
    d3_5: {centres: [0.2, 0.94, 1.2], weights: [0, 0.83, 0.82]}
    d3_6: {centres: [0.02, 0.12, 0.32], weights: [0.89, 0.73, 0]}
    d3_7: {centres: [-0.01, 0.05, 0.25], weights: [0.27, 0.7, 0.69]}
    d3_8: {centres: [0.1, 0.13, 0.33], weights: [0.67, 0, 0.17]}
    d4_1: {centres: [-0.688, -0.442, -0.285], weights: [0.76, 0.97, 0.49]}
    d4_2: {centres: [-1.19, -0.72, -0.12], weights: [0.67, 0.32, 0.99]}
    d4_3: {centres: [1.64, 1.81, 2.5], weights: [0, 0.31, 1]}
    d4_4: {centres: [-0.06, 0.1, 0.17], weights: [0.24, 0.64, 0.96]}
    d5_1: {centres: [-2.71, -1.96, -1.84], weights: [0.92, 0.99, 0]}
    d5_2: {centres: [1.39, 1.59, 3.19], weights: [0.14, 0.88, 0.68]}
  - class: pvc
    d3_1: {centres: [-0.024, 0.009, 0.016], weights: [0.61, 0.48, 0.18]}
    d3_2: {centres: [-0.105, -0.031, 0.01], weights: [0.64, 0.29, 0.43]}
    d3_3: {centres: [-0.17, 0, 0.06], weights: [0, 0, 0.52]}
    d3_4: {centres: [-0.35, -0.19, 0.02], weights: [0.26, 0.39, 1]}
    d3_5: {centres: [-0.07, 0.67, 0.8], weights: [0.76, 0.32, 0.19]}
    d3_6: {centres: [-0.22, 0.12, 0.39], weights: [0.53, 0.1, 0.08]}
    d3_7: {centres: [-0.13, -0.07, 0.07], weights: [0.55, 0.33, 0.19]}
    d3_8: {centres: [-0.1, -0.01, 0.01], weights: [0.88, 0.53, 0]}
    d4_1: {centres: [-0.21, -0.023, -0.004], weights: [0.99, 0.09, 0]}
    d4_2: {centres: [-0.93, -0.73, -0.57], weights: [0.28, 0.42, 0.44]}
    d4_3: {centres: [0.23, 0.71, 1.3], weights: [0.52, 0.25, 0.11]}
    d4_4: {centres: [-0.41, -0.25, 0.04], weights: [0.88, 0.32, 0]}
    d5_1: {centres: [-1.73, -0.45, -0.34], weights: [0.27, 0.06, 0.51]}
    d5_2: {centres: [0.54, 0.88, 1.8], weights: [0.33, 0.1, 0.29]}
  - class: pvc
    d3_1: {centres: [-0.149, -0.017, 0.131], weights: [0.21, 0.98, 0.79]}
    d3_2: {centres: [-0.269, -0.076, 0.235], weights: [0.14, 0.78, 0.64]}
    d3_3: {centres: [-0.04, 0.33, 0.44], weights: [0.5, 0.39, 0.93]}
    d3_4: {centres: [0.12, 0.48, 0.86], weights: [0.98, 0.8, 0.02]}
    d3_5: {centres: [-0.68, -0.29, 0], weights: [0.34, 0.81, 0.74]}
    d3_6: {centres: [-0.28, -0.22, 0.12], weights: [0.49, 0.63, 0.66]}
    d3_7: {centres: [-0.19, -0.07, 0.02], weights: [0.53, 0.82, 0.36]}
    d3_8: {centres: [-0.38, -0.14, 0], weights: [0.01, 0.9, 0.63]}
    d4_1: {centres: [-0.558, -0.171, 0.346], weights: [0, 0.93, 1]}
    d4_2: {centres: [0.56, 1.39, 1.98], weights: [0.49, 0.27, 0.88]}
    d4_3: {centres: [-1.95, -0.78, -0.41], weights: [0.77, 0.52, 0.56]}
    d4_4: {centres: [-0.86, -0.45, -0.06], weights: [0.13, 0.85, 0.15]}
    d5_1: {centres: [0.53, 1.41, 2.01], weights: [0.89, 0.64, 0.57]}
    d5_2: {centres: [-2.1, -1.25, -0.09], weights: [0, 0.62, 0.83]}
  - class: pvc
    d3_1: {centres: [-0.049, -0.023, -0.006], weights: [0.99, 0.64, 0.48]}
    d3_2: {centres: [-0.294, -0.061, -0.047], weights: [0.97, 0.62, 0.12]}
    d3_3: {centres: [-0.6, -0.51, -0.38], weights: [0.83, 0.46, 0.74]}
    d3_4: {centres: [-0.8, -0.56, -0.29], weights: [1, 0.39, 0.42]}
    d3_5: {centres: [0.12, 1.11, 1.86], weights: [0.2, 0.39, 0.95]}
    d3_6: {centres: [-0.01, 0.5, 0.65], weights: [0.51, 0.56, 0.49]}
    d3_7: {centres: [-0.14, 0.02, 0.08], weights: [0.59, 0.01, 0.93]}
    d3_8: {centres: [-0.19, -0.12, -0.09], weights: [0.96, 0.8, 0.22]}
    d4_1: {centres: [-0.51, -0.133, -0.115], weights: [1, 0.48, 0.18]}
    d4_2: {centres: [-2.13, -1.85, -1.57], weights: [0.97, 0.44, 0.01]}
    d4_3: {centres: [1.75, 2.48, 2.61], weights: [0.75, 0.52, 0.79]}
    d4_4: {centres: [-0.3, 0, 0.38], weights: [1, 0.01, 0.97]}
    d5_1: {centres: [-2.91, -2.33, -2.22], weights: [0.98, 0.26, 0]}
    d5_2: {centres: [2.29, 2.42, 3.14], weights: [0, 0.57, 1]}
