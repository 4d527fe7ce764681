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
  d3_1: [-2.188, 1.648]  # usual R waves
  d3_2: [-1.775, 1.557]  # usual R waves
  d3_3: [-2.327, 2.318]  # usual R waves
  d3_4: [-2.95, 2.9]  # usual R waves
  d3_5: [-3.05, 3.38]  # usual R waves
  d3_6: [-1.907, 1.911]  # usual R waves
  d3_7: [-1.161, 1.143]  # usual R waves
  d3_8: [-1.789, 1.564]  # usual R waves
  d4_1: [-3.116, 1.982]  # usual R waves
  d4_2: [-5.06, 4.32]  # usual R waves
  d4_3: [-6.09, 6.03]  # usual R waves
  d4_4: [-3.507, 2.202]  # usual R waves
  d5_1: [-5.96, 6.6]  # usual R waves
  d5_2: [-6.96, 6.46]  # usual R waves

hyperboxes:
  - class: other
    d3_1: {centres: [-0.266, -0.047, 0.025], weights: [0.93, 0.08, 0.5]}
    d3_2: {centres: [-0.117, -0.061, 0.125], weights: [0.19, 0.96, 0.7]}
    d3_3: {centres: [0.1, 0.115, 0.229], weights: [0.43, 0.82, 0.89]}
    d3_4: {centres: [0.19, 0.22, 1.24], weights: [0.23, 0.87, 0.85]}
    d3_5: {centres: [-2.34, -1.41, -1.21], weights: [1, 1, 0.07]}
    d3_6: {centres: [-0.368, -0.269, -0.244], weights: [0.3, 0.86, 0.96]}
    d3_7: {centres: [-0.132, -0.055, 0.255], weights: [0.2, 0.96, 0.4]}
    d3_8: {centres: [-0.014, 0.261, 0.63], weights: [0.6, 0.91, 1]}
    d4_1: {centres: [-0.548, -0.031, -0.023], weights: [0.92, 0.6, 0.65]}
    d4_2: {centres: [0.31, 0.74, 1.29], weights: [0.29, 0.99, 0.07]}
    d4_3: {centres: [-2.95, -1.86, -1.07], weights: [1, 0, 0.45]}
    d4_4: {centres: [-0.336, 0.765, 1.351], weights: [0.58, 0.98, 0.96]}
    d5_1: {centres: [0.66, 1.21, 1.72], weights: [0.09, 0.94, 0.63]}
    d5_2: {centres: [-1.69, -1.34, -0.76], weights: [0.54, 0.97, 0.78]}
  - class: other
    d3_1: {centres: [-0.07, -0.032, 0.029], weights: [0.35, 0.64, 0.67]}
    d3_2: {centres: [-0.034, 0.017, 0.218], weights: [0.06, 0.93, 1]}
    d3_3: {centres: [-0.453, -0.427, -0.208], weights: [0.84, 0.25, 0.79]}
    d3_4: {centres: [-0.38, -0.18, 0.11], weights: [0.2, 0.93, 0.48]}
    d3_5: {centres: [0.85, 0.9, 0.98], weights: [1, 0.41, 0]}
    d3_6: {centres: [-0.123, 0.329, 0.518], weights: [0, 0.4, 0.99]}
    d3_7: {centres: [0.118, 0.125, 0.145], weights: [0.86, 0.7, 0.8]}
    d3_8: {centres: [-0.298, -0.025, 0.043], weights: [0.39, 0.79, 0.27]}
    d4_1: {centres: [-0.187, 0.009, 0.16], weights: [0.23, 0.89, 0.8]}
    d4_2: {centres: [-1.59, -1.2, -1.13], weights: [0.95, 0.33, 0.59]}
    d4_3: {centres: [1.03, 2.01, 2.2], weights: [0.56, 1, 0.2]}
    d4_4: {centres: [0.068, 0.258, 0.292], weights: [0.98, 0.6, 0]}
    d5_1: {centres: [-2.32, -1.56, -1.25], weights: [1, 0.88, 0]}
    d5_2: {centres: [0.87, 1.21, 2.6], weights: [0, 0.82, 0.99]}
  - class: other
    d3_1: {centres: [-0.012, 0.048, 0.069], weights: [0.22, 0.88, 0.79]}
    d3_2: {centres: [-0.037, -0.008, 0.002], weights: [0.38, 0.6, 0.93]}
    d3_3: {centres: [-0.264, -0.161, -0.018], weights: [0.36, 0.76, 0.94]}
    d3_4: {centres: [-1.15, -0.8, -0.55], weights: [0.99, 0.99, 0]}
    d3_5: {centres: [1.04, 1.07, 1.79], weights: [0.43, 0.98, 1]}
    d3_6: {centres: [-0.59, -0.234, -0.063], weights: [0.96, 0.72, 0.75]}
    d3_7: {centres: [-0.104, 0.088, 0.107], weights: [0.69, 0.89, 0.27]}
    d3_8: {centres: [0.011, 0.177, 0.194], weights: [0.68, 0.32, 0.93]}
    d4_1: {centres: [-0.143, 0.07, 0.182], weights: [0.95, 0.72, 0]}
    d4_2: {centres: [-1.36, -0.69, -0.41], weights: [0.98, 0.93, 0.65]}
    d4_3: {centres: [0.8, 0.95, 1.98], weights: [0.98, 0, 0.05]}
    d4_4: {centres: [-0.15, 0, 0.28], weights: [0.13, 0.91, 0.34]}
    d5_1: {centres: [-1.28, -0.6, -0.36], weights: [0.98, 0.87, 0.36]}
    d5_2: {centres: [0.19, 0.72, 1.48], weights: [0.98, 0.59, 0.6]}
  - class: other
    d3_1: {centres: [-0.071, 0.038, 0.062], weights: [0.89, 0.24, 0.27]}
    d3_2: {centres: [-0.107, -0.019, 0.059], weights: [0.8, 0.72, 0.63]}
    d3_3: {centres: [-0.202, -0.118, 0.067], weights: [0, 0.97, 0.98]}
    d3_4: {centres: [-2.08, -0.53, -0.38], weights: [0.99, 1, 0]}
    d3_5: {centres: [0.36, 0.68, 0.73], weights: [0.97, 0.54, 0]}
    d3_6: {centres: [0.304, 0.346, 0.383], weights: [0.9, 0.44, 0.88]}
    d3_7: {centres: [-0.011, 0.124, 0.303], weights: [0.23, 0.93, 0.97]}
    d3_8: {centres: [0.253, 0.372, 0.526], weights: [0.56, 0.24, 0.85]}
    d4_1: {centres: [-0.189, -0.062, -0.007], weights: [0.18, 0.56, 0.74]}
    d4_2: {centres: [-1.15, -0.64, -0.57], weights: [0.95, 0.38, 0.13]}
    d4_3: {centres: [-0.67, 0, 0.28], weights: [0.4, 0.97, 0.52]}
    d4_4: {centres: [0.547, 1.111, 1.297], weights: [0.76, 0.22, 0.11]}
    d5_1: {centres: [-0.91, -0.82, -0.16], weights: [0.46, 0.98, 0.65]}
    d5_2: {centres: [0.64, 1.25, 1.49], weights: [0.38, 0.69, 0.99]}
  - class: other
    d3_1: {centres: [-0.059, 0.019, 0.109], weights: [0.26, 0.73, 0.87]}
    d3_2: {centres: [-0.117, 0.01, 0.069], weights: [0.98, 0.57, 0.15]}
    d3_3: {centres: [-0.333, -0.21, -0.088], weights: [0.99, 0.4, 0.06]}
    d3_4: {centres: [-0.55, -0.29, -0.07], weights: [0.96, 0.05, 0.07]}
    d3_5: {centres: [0.48, 0.83, 0.86], weights: [0.72, 0.67, 0.63]}
    d3_6: {centres: [0.064, 0.236, 0.308], weights: [1, 0.43, 0.26]}
    d3_7: {centres: [-0.044, 0.082, 0.131], weights: [0.51, 0.36, 1]}
    d3_8: {centres: [0.02, 0.061, 0.102], weights: [0.97, 0.34, 0.29]}
    d4_1: {centres: [-0.197, -0.089, 0.041], weights: [0.66, 0.39, 0.81]}
    d4_2: {centres: [-1.07, -1, -0.49], weights: [0.98, 0.47, 0.18]}
    d4_3: {centres: [0.24, 1.39, 1.84], weights: [1, 1, 0]}
    d4_4: {centres: [-0.343, 0.041, 0.089], weights: [0.11, 0.92, 0.12]}
    d5_1: {centres: [-2.18, -0.93, 0.37], weights: [0, 1, 0.27]}
    d5_2: {centres: [0.89, 1.8, 2.11], weights: [0.99, 0.64, 0.22]}
  - class: other
    d3_1: {centres: [-0.087, -0.033, 0.073], weights: [0.75, 0.86, 0.22]}
    d3_2: {centres: [-0.104, -0.003, 0.086], weights: [0.24, 0.52, 0.99]}
    d3_3: {centres: [-0.904, -0.39, -0.28], weights: [0.86, 0.99, 0.38]}
    d3_4: {centres: [-1.3, -0.43, -0.04], weights: [0.98, 0, 0.74]}
    d3_5: {centres: [0.84, 2.12, 2.32], weights: [0.57, 0.96, 0.31]}
    d3_6: {centres: [0.046, 0.277, 0.45], weights: [0.96, 0.54, 0.68]}
    d3_7: {centres: [-0.275, -0.144, -0.055], weights: [1, 0.98, 0.4]}
    d3_8: {centres: [-0.53, -0.196, -0.043], weights: [1, 0, 0.88]}
    d4_1: {centres: [-0.205, 0.066, 0.232], weights: [0.21, 0.96, 0.1]}
    d4_2: {centres: [-1.43, -0.99, -0.56], weights: [0.17, 0.85, 0.46]}
    d4_3: {centres: [1.75, 3.22, 3.55], weights: [0.72, 0.99, 0]}
    d4_4: {centres: [-0.913, -0.551, -0.222], weights: [0.81, 0.01, 0.98]}
    d5_1: {centres: [-3.82, -1.31, -0.67], weights: [0.98, 0.99, 0]}
    d5_2: {centres: [-0.5, 0.92, 1.36], weights: [1, 0.89, 0]}
  - class: pvc
    d3_1: {centres: [-0.032, -0.016, 0.041], weights: [0.97, 0.43, 0.89]}
    d3_2: {centres: [-0.194, -0.071, -0.032], weights: [0.37, 1, 0.22]}
    d3_3: {centres: [-0.631, -0.527, -0.462], weights: [0.99, 0.33, 0.6]}
    d3_4: {centres: [-0.66, -0.45, -0.1], weights: [0.99, 0.08, 0.98]}
    d3_5: {centres: [0.29, 0.42, 0.45], weights: [0.45, 0.58, 0.32]}
    d3_6: {centres: [0.036, 0.123, 0.418], weights: [0.82, 0.41, 0.83]}
    d3_7: {centres: [0.645, 0.796, 1.011], weights: [0.65, 0.63, 0.83]}
    d3_8: {centres: [0.091, 0.146, 0.214], weights: [0.49, 0.99, 0.5]}
    d4_1: {centres: [-0.176, -0.168, -0.039], weights: [1, 0.79, 0.67]}
    d4_2: {centres: [-1.38, -1.29, -0.88], weights: [0.97, 0, 0.73]}
    d4_3: {centres: [0, 0.67, 0.96], weights: [0.17, 0.74, 0.64]}
    d4_4: {centres: [0.751, 0.896, 1.43], weights: [0.47, 1, 1]}
    d5_1: {centres: [-3.29, -2.56, -2.5], weights: [0.95, 0.77, 0.49]}
    d5_2: {centres: [2.68, 2.73, 4.17], weights: [0.23, 0.86, 1]}
  - class: pvc
    d3_1: {centres: [-0.059, -0.038, -0.018], weights: [0.98, 0.57, 0.04]}
    d3_2: {centres: [-0.249, -0.14, -0.074], weights: [0.3, 1, 0]}
    d3_3: {centres: [-0.405, -0.334, -0.195], weights: [0.15, 0.95, 0.23]}
    d3_4: {centres: [-0.25, -0.22, 0.03], weights: [0.01, 1, 0.81]}
    d3_5: {centres: [-0.31, -0.09, 0.37], weights: [0.35, 0.95, 0.75]}
    d3_6: {centres: [-0.207, 0.052, 0.336], weights: [0.97, 0.16, 0.4]}
    d3_7: {centres: [0.6, 0.612, 0.787], weights: [0.52, 1, 1]}
    d3_8: {centres: [0.138, 0.154, 0.278], weights: [0.61, 0.98, 1]}
    d4_1: {centres: [-0.416, -0.268, -0.2], weights: [0.86, 1, 0.05]}
    d4_2: {centres: [-0.71, -0.4, -0.36], weights: [0.72, 0.77, 0.3]}
    d4_3: {centres: [-0.31, 0.22, 0.54], weights: [0.54, 1, 0.75]}
    d4_4: {centres: [0.945, 0.977, 1.487], weights: [0.38, 1, 1]}
    d5_1: {centres: [-2, -1.69, -0.98], weights: [0.1, 0.99, 0.6]}
    d5_2: {centres: [1.95, 2.24, 2.51], weights: [0.66, 1, 1]}
  - class: pvc
    d3_1: {centres: [-0.033, -0.029, 0.003], weights: [0.64, 0.87, 0.82]}
    d3_2: {centres: [-0.308, -0.095, -0.029], weights: [0.1, 1, 0.55]}
    d3_3: {centres: [-0.426, -0.277, -0.233], weights: [0.96, 0.88, 0.33]}
    d3_4: {centres: [-0.41, -0.24, -0.13], weights: [0.74, 0.38, 0.99]}
    d3_5: {centres: [-0.34, 0.12, 0.62], weights: [0.78, 0.97, 0.04]}
    d3_6: {centres: [-0.379, 0.053, 0.161], weights: [1, 0.59, 0]}
    d3_7: {centres: [0.28, 0.636, 0.777], weights: [0.63, 0.27, 0.99]}
    d3_8: {centres: [0.094, 0.205, 0.384], weights: [0.95, 0.27, 0]}
    d4_1: {centres: [-0.545, -0.369, -0.22], weights: [0, 0.73, 0.65]}
    d4_2: {centres: [-1, -0.75, -0.6], weights: [0.95, 0.69, 0.61]}
    d4_3: {centres: [-0.01, 0.36, 0.73], weights: [0.75, 0.98, 0.01]}
    d4_4: {centres: [0.947, 1.264, 1.606], weights: [0.63, 1, 1]}
    d5_1: {centres: [-2.29, -1.58, -1.13], weights: [1, 0.57, 0.05]}
    d5_2: {centres: [0.94, 1.56, 3.29], weights: [0.48, 0.9, 0.54]}
  - class: pvc
    d3_1: {centres: [-0.017, 0.011, 0.017], weights: [0.65, 0.44, 0.37]}
    d3_2: {centres: [-0.14, -0.073, 0.034], weights: [0.71, 0, 0.3]}
    d3_3: {centres: [-0.313, -0.022, 0.017], weights: [0, 0, 0.54]}
    d3_4: {centres: [-0.37, -0.22, 0.04], weights: [0.23, 0.29, 0.97]}
    d3_5: {centres: [-0.08, 0.75, 0.79], weights: [0.78, 0.68, 0.23]}
    d3_6: {centres: [-0.147, 0.19, 0.217], weights: [0.51, 0.33, 0.01]}
    d3_7: {centres: [-0.142, -0.033, 0.069], weights: [0.66, 0.33, 0.22]}
    d3_8: {centres: [-0.11, -0.032, 0.051], weights: [0.66, 0.76, 0.24]}
    d4_1: {centres: [-0.206, -0.028, -0.021], weights: [0.94, 0.22, 0]}
    d4_2: {centres: [-1.15, -0.4, -0.36], weights: [0.13, 0.03, 0.55]}
    d4_3: {centres: [0.29, 0.83, 1.63], weights: [0.55, 0.27, 0.08]}
    d4_4: {centres: [-0.416, -0.237, 0.161], weights: [0.9, 0.29, 0.25]}
    d5_1: {centres: [-2.16, -0.64, -0.06], weights: [0.13, 0, 0.62]}
    d5_2: {centres: [0.59, 0.7, 2], weights: [0.39, 0.09, 0.03]}
  - class: pvc
    d3_1: {centres: [-0.17, -0.017, 0.11], weights: [0.38, 0.97, 0.82]}
    d3_2: {centres: [-0.254, -0.044, 0.298], weights: [0, 0.85, 0.7]}
    d3_3: {centres: [0.058, 0.259, 0.708], weights: [0.27, 0.6, 1]}
    d3_4: {centres: [0.2, 0.7, 1.1], weights: [0.98, 0.75, 0]}
    d3_5: {centres: [-0.44, -0.36, 0.42], weights: [0.13, 0.48, 0.97]}
    d3_6: {centres: [-0.3, -0.217, -0.091], weights: [0.24, 0.65, 0.56]}
    d3_7: {centres: [-0.308, -0.089, 0.003], weights: [0.51, 0.72, 0.36]}
    d3_8: {centres: [-0.272, -0.164, -0.011], weights: [0.39, 0.92, 0.65]}
    d4_1: {centres: [-0.585, -0.147, 0.465], weights: [0.01, 0.83, 0.98]}
    d4_2: {centres: [0.58, 1.43, 2.28], weights: [0.48, 0.28, 1]}
    d4_3: {centres: [-1.23, -0.27, -0.03], weights: [0.61, 0.91, 0.56]}
    d4_4: {centres: [-0.782, -0.339, -0.063], weights: [0.07, 0.72, 0.31]}
    d5_1: {centres: [0.67, 1.99, 4.48], weights: [0.92, 0.52, 0.81]}
    d5_2: {centres: [-4.32, -0.5, -0.24], weights: [0.21, 0.56, 0.63]}
  - class: pvc
    d3_1: {centres: [-0.227, -0.133, -0.016], weights: [1, 0.98, 0.01]}
    d3_2: {centres: [-0.412, -0.177, -0.17], weights: [0.99, 0.9, 0.12]}
    d3_3: {centres: [-0.739, -0.251, -0.046], weights: [0.93, 0.44, 0.16]}
    d3_4: {centres: [-0.77, -0.66, -0.24], weights: [0, 0.91, 0.89]}
    d3_5: {centres: [0.75, 1.32, 2.2], weights: [0.18, 0.42, 0.99]}
    d3_6: {centres: [-0.042, 0.013, 0.684], weights: [0.01, 0.94, 0]}
    d3_7: {centres: [-0.123, 0.053, 0.167], weights: [0.17, 0.85, 0.02]}
    d3_8: {centres: [-0.14, -0.088, -0.056], weights: [0.37, 0.25, 0.93]}
    d4_1: {centres: [-0.857, -0.36, -0.281], weights: [0.83, 1, 0.01]}
    d4_2: {centres: [-2.31, -1.49, 0.08], weights: [0, 0.02, 0.99]}
    d4_3: {centres: [1.05, 1.66, 5.15], weights: [0.01, 0.97, 0.99]}
    d4_4: {centres: [-0.19, -0.133, 0.23], weights: [0, 0.41, 0.64]}
    d5_1: {centres: [-4.63, -2, -1.34], weights: [0.76, 0.91, 0.25]}
    d5_2: {centres: [1.07, 2.31, 4.99], weights: [0.42, 0.54, 0.99]}
