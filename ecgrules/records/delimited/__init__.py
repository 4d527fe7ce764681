"""CSV and other delimited text, with the exports of PhysioNet, Apple, Polar and OpenSignals."""
