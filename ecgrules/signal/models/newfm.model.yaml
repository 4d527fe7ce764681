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
  d3_1: [-1.584, 1.621]  # usual R waves
  d3_2: [-1.711, 1.504]  # usual R waves
  d3_3: [-2.29, 2.27]  # usual R waves
  d3_4: [-2.75, 2.9]  # usual R waves
  d3_5: [-3.13, 3.37]  # usual R waves
  d3_6: [-1.84, 1.82]  # usual R waves
  d3_7: [-1.14, 1.15]  # usual R waves
  d3_8: [-1.88, 1.29]  # usual R waves
  d4_1: [-3.029, 1.939]  # usual R waves
  d4_2: [-4.89, 4.18]  # usual R waves
  d4_3: [-5.91, 6]  # usual R waves
  d4_4: [-3.45, 2.2]  # usual R waves
  d5_1: [-5.9, 6.39]  # usual R waves
  d5_2: [-6.74, 6.5]  # usual R waves

hyperboxes:
  - class: other
    d3_1: {centres: [-0.099, 0.003, 0.049], weights: [0.14, 0.7, 0.65]}
    d3_2: {centres: [-0.096, -0.065, 0.093], weights: [0.4, 0.79, 0.65]}
    d3_3: {centres: [0, 0.3, 0.71], weights: [0.39, 0.77, 0.84]}
    d3_4: {centres: [0.42, 0.51, 0.74], weights: [0.92, 0.53, 0.44]}
    d3_5: {centres: [-1.91, -1.48, -0.85], weights: [1, 0.99, 0.09]}
    d3_6: {centres: [-0.33, -0.26, -0.22], weights: [0.14, 0.95, 0.94]}
    d3_7: {centres: [-0.17, -0.08, 0.34], weights: [0.02, 0.99, 0.9]}
    d3_8: {centres: [0, 0.2, 0.61], weights: [0.35, 1, 0.97]}
    d4_1: {centres: [-0.103, 0.03, 0.222], weights: [0.77, 0.92, 0.31]}
    d4_2: {centres: [1.08, 1.27, 1.38], weights: [1, 0.27, 0]}
    d4_3: {centres: [-2.66, -2.08, -1.69], weights: [1, 0.02, 0.01]}
    d4_4: {centres: [-0.26, 0.79, 1.34], weights: [0.33, 1, 0.96]}
    d5_1: {centres: [0.78, 1.23, 1.62], weights: [0.14, 0.99, 0.55]}
    d5_2: {centres: [-2.03, -1.88, -1.28], weights: [0.93, 0.78, 0.98]}
  - class: other
    d3_1: {centres: [-0.068, -0.013, 0.043], weights: [0.46, 0.89, 0.68]}
    d3_2: {centres: [-0.002, 0.016, 0.109], weights: [0.01, 0.98, 1]}
    d3_3: {centres: [-0.48, -0.14, -0.1], weights: [0.94, 0.88, 0.24]}
    d3_4: {centres: [-0.49, -0.2, 0.07], weights: [0, 0.99, 0.79]}
    d3_5: {centres: [0.33, 0.81, 1.03], weights: [0.51, 0.83, 0.96]}
    d3_6: {centres: [-0.29, 0.29, 0.51], weights: [0.75, 0.27, 0.83]}
    d3_7: {centres: [-0.28, 0.12, 0.17], weights: [0.96, 0.45, 0.74]}
    d3_8: {centres: [-0.16, -0.04, 0.04], weights: [0.01, 0.95, 0.42]}
    d4_1: {centres: [-0.191, 0.01, 0.338], weights: [0.16, 1, 0.02]}
    d4_2: {centres: [-1.24, -1.14, -1.03], weights: [0.22, 0.5, 0.85]}
    d4_3: {centres: [1.1, 1.23, 2.72], weights: [0.37, 0.94, 0.65]}
    d4_4: {centres: [-0.05, 0.19, 0.28], weights: [0.99, 0.47, 0]}
    d5_1: {centres: [-2.18, -1.68, -0.93], weights: [0.98, 0.97, 0.01]}
    d5_2: {centres: [0.87, 1.53, 2.44], weights: [0.76, 0.46, 1]}
  - class: other
    d3_1: {centres: [-0.007, 0.033, 0.04], weights: [0.34, 0.63, 0.57]}
    d3_2: {centres: [-0.036, -0.005, 0.034], weights: [0.6, 0.89, 0.72]}
    d3_3: {centres: [-0.25, -0.21, 0], weights: [0.32, 0.85, 0.94]}
    d3_4: {centres: [-1.52, -0.6, -0.3], weights: [1, 0.96, 0.02]}
    d3_5: {centres: [1.33, 1.51, 2], weights: [0.44, 1, 1]}
    d3_6: {centres: [-0.38, -0.27, -0.06], weights: [0.03, 0.56, 0.98]}
    d3_7: {centres: [-0.06, 0, 0.1], weights: [0.51, 0.9, 0.75]}
    d3_8: {centres: [0.17, 0.19, 0.25], weights: [0.44, 1, 0.99]}
    d4_1: {centres: [-0.003, 0.056, 0.134], weights: [0.75, 0.81, 0.05]}
    d4_2: {centres: [-1.06, -0.88, -0.35], weights: [0.98, 0.75, 0.81]}
    d4_3: {centres: [0.69, 0.92, 1.06], weights: [1, 0.01, 0]}
    d4_4: {centres: [-0.05, 0.02, 0.17], weights: [0.32, 0.73, 0.79]}
    d5_1: {centres: [-1.06, -0.72, -0.39], weights: [0.41, 0.95, 0.68]}
    d5_2: {centres: [-0.75, 0.28, 0.55], weights: [0.87, 0.94, 0.68]}
  - class: other
    d3_1: {centres: [-0.038, -0.007, 0.023], weights: [0.96, 0.52, 0.71]}
    d3_2: {centres: [-0.061, 0.058, 0.072], weights: [0.24, 0.76, 1]}
    d3_3: {centres: [-0.15, -0.12, 0.19], weights: [0, 1, 0.94]}
    d3_4: {centres: [-1.54, -0.76, -0.69], weights: [1, 1, 0.2]}
    d3_5: {centres: [-0.18, -0.07, 0.2], weights: [0.07, 0.98, 0.96]}
    d3_6: {centres: [0.08, 0.43, 0.62], weights: [0.58, 0.48, 1]}
    d3_7: {centres: [0.03, 0.15, 0.3], weights: [0.27, 0.99, 0.97]}
    d3_8: {centres: [0.21, 0.39, 0.49], weights: [0.86, 0.18, 0.92]}
    d4_1: {centres: [-0.091, -0.021, 0.13], weights: [0.04, 0.92, 0.98]}
    d4_2: {centres: [-1.62, -0.97, -0.87], weights: [0.99, 0.76, 0.02]}
    d4_3: {centres: [0.47, 0.63, 0.77], weights: [0.25, 0.82, 0.98]}
    d4_4: {centres: [0.58, 1.06, 1.14], weights: [0.82, 0.02, 0.47]}
    d5_1: {centres: [-1.46, -0.65, -0.51], weights: [0.97, 0.99, 0]}
    d5_2: {centres: [0.83, 0.96, 2.07], weights: [0.17, 0.88, 0.98]}
  - class: other
    d3_1: {centres: [-0.054, 0.01, 0.018], weights: [0.04, 0.56, 0.81]}
    d3_2: {centres: [-0.324, -0.095, -0.06], weights: [1, 0.98, 0]}
    d3_3: {centres: [-0.36, -0.2, 0.13], weights: [0, 1, 1]}
    d3_4: {centres: [-0.54, -0.17, -0.1], weights: [0.99, 0.46, 0]}
    d3_5: {centres: [-0.55, 0.44, 1.42], weights: [0.16, 0.72, 0.4]}
    d3_6: {centres: [-0.6, 0.41, 0.51], weights: [0.13, 0.21, 0.98]}
    d3_7: {centres: [-0.07, 0.01, 0.2], weights: [0.08, 0.65, 0.86]}
    d3_8: {centres: [0.03, 0.06, 0.2], weights: [0.7, 0.28, 0.79]}
    d4_1: {centres: [-0.413, -0.337, -0.031], weights: [0.01, 0.88, 0.57]}
    d4_2: {centres: [-1.5, -0.82, -0.3], weights: [0.98, 0.54, 0.25]}
    d4_3: {centres: [0.86, 1.47, 2.59], weights: [0.97, 0.68, 0.21]}
    d4_4: {centres: [0.04, 0.11, 0.22], weights: [0.99, 0.02, 0.04]}
    d5_1: {centres: [-2.57, -1.93, -0.63], weights: [0.22, 0.61, 0.89]}
    d5_2: {centres: [0.33, 1.32, 2.08], weights: [0.38, 0.83, 0.79]}
  - class: other
    d3_1: {centres: [-0.015, -0.002, 0.008], weights: [0.41, 0.69, 0.46]}
    d3_2: {centres: [-0.148, -0.094, 0.009], weights: [0.01, 0.77, 0.88]}
    d3_3: {centres: [-0.22, -0.1, -0.01], weights: [0.99, 0.02, 0.3]}
    d3_4: {centres: [-0.85, -0.53, -0.3], weights: [0.94, 0.23, 0.06]}
    d3_5: {centres: [0.65, 0.84, 1.72], weights: [0.42, 0.96, 0.9]}
    d3_6: {centres: [-0.12, 0.14, 0.25], weights: [0.98, 0.47, 0.1]}
    d3_7: {centres: [-0.03, 0.12, 0.3], weights: [0.97, 0.69, 0.89]}
    d3_8: {centres: [0.01, 0.14, 0.2], weights: [0.78, 0.57, 1]}
    d4_1: {centres: [-0.208, -0.099, -0.027], weights: [0.96, 0.32, 0.59]}
    d4_2: {centres: [-1.7, -1.14, -0.6], weights: [0.91, 1, 0.02]}
    d4_3: {centres: [0.36, 1.44, 1.72], weights: [1, 1, 0]}
    d4_4: {centres: [0, 0.14, 0.31], weights: [0.98, 0.29, 0]}
    d5_1: {centres: [-2.09, -1.24, 0.01], weights: [0, 1, 0.36]}
    d5_2: {centres: [-0.1, 0.83, 1.15], weights: [1, 0.67, 0.17]}
  - class: pvc
    d3_1: {centres: [-0.034, 0.05, 0.063], weights: [0.77, 0.98, 0.73]}
    d3_2: {centres: [-0.191, -0.097, 0.008], weights: [0.2, 0.99, 0.15]}
    d3_3: {centres: [-0.59, -0.5, -0.39], weights: [0.46, 0.41, 0.97]}
    d3_4: {centres: [-0.45, -0.34, -0.01], weights: [0.51, 0.84, 0.97]}
    d3_5: {centres: [0.22, 0.62, 0.9], weights: [0.99, 0.02, 0.71]}
    d3_6: {centres: [0.39, 0.56, 0.67], weights: [0.48, 0.59, 0.73]}
    d3_7: {centres: [0.64, 0.67, 0.79], weights: [0.62, 1, 1]}
    d3_8: {centres: [0.04, 0.08, 0.16], weights: [0.46, 0.94, 0.46]}
    d4_1: {centres: [-0.187, -0.064, -0.044], weights: [0.88, 0.42, 0.37]}
    d4_2: {centres: [-1.95, -1.72, -1.35], weights: [0, 0.48, 0.82]}
    d4_3: {centres: [0.01, 0.28, 0.55], weights: [0.03, 0.99, 0.2]}
    d4_4: {centres: [0.48, 0.94, 1.34], weights: [0.41, 0.99, 0.95]}
    d5_1: {centres: [-2.85, -2.69, -2.47], weights: [0.01, 0.96, 0.87]}
    d5_2: {centres: [2.03, 2.67, 3.22], weights: [0.18, 0.74, 1]}
  - class: pvc
    d3_1: {centres: [-0.056, -0.04, -0.026], weights: [0.9, 0.76, 0.02]}
    d3_2: {centres: [-0.217, -0.142, -0.078], weights: [0.41, 1, 0]}
    d3_3: {centres: [-0.21, -0.15, -0.12], weights: [0.99, 0.67, 0]}
    d3_4: {centres: [-0.42, -0.22, 0.02], weights: [0.33, 0.88, 0.66]}
    d3_5: {centres: [0.8, 0.94, 1.05], weights: [0.57, 0.8, 0]}
    d3_6: {centres: [-0.11, -0.07, 0.07], weights: [0.14, 0.56, 0.66]}
    d3_7: {centres: [0.47, 0.49, 0.79], weights: [0.3, 1, 1]}
    d3_8: {centres: [0.09, 0.18, 0.39], weights: [0.32, 0.94, 0.99]}
    d4_1: {centres: [-0.305, -0.23, -0.205], weights: [1, 0.96, 0]}
    d4_2: {centres: [-0.71, -0.41, -0.27], weights: [0.75, 0.73, 0.38]}
    d4_3: {centres: [-0.03, 0.98, 1.17], weights: [1, 0.88, 0.29]}
    d4_4: {centres: [0.88, 0.94, 1.34], weights: [0.17, 1, 1]}
    d5_1: {centres: [-2.09, -1.17, -0.96], weights: [0.92, 0.97, 0]}
    d5_2: {centres: [1.42, 2.31, 2.72], weights: [0.74, 0.38, 1]}
  - class: pvc
    d3_1: {centres: [-0.221, -0.118, -0.073], weights: [0.86, 1, 0.26]}
    d3_2: {centres: [-0.318, -0.25, -0.039], weights: [0.71, 1, 0.71]}
    d3_3: {centres: [-0.25, -0.06, 0.1], weights: [0.75, 0.32, 0.62]}
    d3_4: {centres: [-0.27, -0.07, 0.31], weights: [0.48, 1, 0.39]}
    d3_5: {centres: [0.16, 0.96, 1.68], weights: [0.02, 0.98, 0.44]}
    d3_6: {centres: [0.03, 0.08, 0.28], weights: [1, 0.64, 0.03]}
    d3_7: {centres: [-0.11, 0.07, 0.16], weights: [0.56, 0.98, 0.01]}
    d3_8: {centres: [0.03, 0.05, 0.11], weights: [0.54, 0.93, 0.01]}
    d4_1: {centres: [-0.685, -0.349, -0.246], weights: [0.51, 0.98, 0.11]}
    d4_2: {centres: [-1.24, -0.2, 0.08], weights: [0.11, 0.62, 1]}
    d4_3: {centres: [1.09, 1.41, 1.92], weights: [0, 0.27, 0.98]}
    d4_4: {centres: [-0.29, 0.08, 0.38], weights: [0.05, 0.91, 1]}
    d5_1: {centres: [-2.18, -1.62, -0.91], weights: [1, 0.35, 0.16]}
    d5_2: {centres: [0.75, 1.42, 2.52], weights: [0.12, 0.96, 0.05]}
  - class: pvc
    d3_1: {centres: [-0.05, -0.001, 0.016], weights: [0.73, 0.29, 0.1]}
    d3_2: {centres: [-0.14, -0.065, -0.013], weights: [0.69, 0.1, 0.48]}
    d3_3: {centres: [-0.2, 0.05, 0.09], weights: [0, 0, 0.55]}
    d3_4: {centres: [-0.37, -0.22, 0.03], weights: [0.33, 0.62, 1]}
    d3_5: {centres: [-0.1, 0.79, 0.9], weights: [0.83, 0.66, 0.18]}
    d3_6: {centres: [-0.26, 0.09, 0.24], weights: [0.51, 0.09, 0.01]}
    d3_7: {centres: [-0.11, -0.09, 0.05], weights: [0.68, 0.15, 0.05]}
    d3_8: {centres: [-0.14, -0.05, 0.04], weights: [0.63, 0.66, 0.09]}
    d4_1: {centres: [-0.233, -0.086, -0.003], weights: [1, 0, 0]}
    d4_2: {centres: [-1.06, -0.65, -0.45], weights: [0.42, 0.64, 0.54]}
    d4_3: {centres: [0.17, 0.8, 1.52], weights: [0.56, 0.55, 0.4]}
    d4_4: {centres: [-0.35, -0.12, -0.06], weights: [0.82, 0.68, 0.03]}
    d5_1: {centres: [-1.54, -0.43, -0.31], weights: [0.45, 0.14, 0.56]}
    d5_2: {centres: [0.48, 0.89, 1.63], weights: [0.33, 0.12, 0.57]}
  - class: pvc
    d3_1: {centres: [-0.147, -0.016, 0.117], weights: [0.38, 0.99, 0.8]}
    d3_2: {centres: [-0.276, -0.095, 0.244], weights: [0.18, 0.82, 0.78]}
    d3_3: {centres: [-0.08, 0.31, 0.61], weights: [0.43, 0.39, 1]}
    d3_4: {centres: [0.14, 0.45, 0.83], weights: [0.99, 0.91, 0.02]}
    d3_5: {centres: [-0.62, -0.3, -0.06], weights: [0.2, 0.76, 0.67]}
    d3_6: {centres: [-0.42, -0.21, -0.02], weights: [0.45, 0.82, 0.63]}
    d3_7: {centres: [-0.21, -0.07, 0.01], weights: [0.51, 0.77, 0.5]}
    d3_8: {centres: [-0.4, -0.14, 0], weights: [0.03, 0.92, 0.68]}
    d4_1: {centres: [-0.578, -0.19, 0.345], weights: [0.01, 0.97, 0.98]}
    d4_2: {centres: [0.72, 1.48, 2.01], weights: [0.33, 0.14, 0.99]}
    d4_3: {centres: [-1.85, -1.41, -0.78], weights: [0.97, 0.56, 0.4]}
    d4_4: {centres: [-0.96, -0.46, -0.05], weights: [0.18, 0.98, 0.14]}
    d5_1: {centres: [0.53, 1.25, 2.16], weights: [0.98, 0.62, 0.4]}
    d5_2: {centres: [-2.23, -0.54, -0.25], weights: [0, 0.68, 0.92]}
  - class: pvc
    d3_1: {centres: [-0.073, -0.029, 0.02], weights: [0.93, 0.26, 0.48]}
    d3_2: {centres: [-0.294, -0.083, -0.039], weights: [0.96, 0.5, 0.38]}
    d3_3: {centres: [-0.63, -0.33, -0.27], weights: [0.97, 0.59, 0.58]}
    d3_4: {centres: [-0.97, -0.84, -0.27], weights: [0.43, 0.94, 0.26]}
    d3_5: {centres: [-0.15, 0.58, 1.73], weights: [0, 0.12, 0.99]}
    d3_6: {centres: [0.13, 0.63, 0.67], weights: [0.73, 0.47, 0.78]}
    d3_7: {centres: [-0.16, 0.03, 0.12], weights: [0.28, 0, 1]}
    d3_8: {centres: [-0.16, -0.03, 0.01], weights: [1, 0.86, 0.28]}
    d4_1: {centres: [-0.505, -0.149, -0.109], weights: [0.99, 0.23, 0.24]}
    d4_2: {centres: [-1.93, -1.57, -0.7], weights: [0.96, 0.68, 0.17]}
    d4_3: {centres: [1.69, 1.82, 2.89], weights: [0.01, 0.7, 0.88]}
    d4_4: {centres: [-0.28, 0.08, 0.19], weights: [0.95, 0.02, 0.99]}
    d5_1: {centres: [-2.7, -1.99, -1.86], weights: [0.94, 0.84, 0.01]}
    d5_2: {centres: [2.19, 2.32, 3.18], weights: [0, 0.52, 0.98]}
