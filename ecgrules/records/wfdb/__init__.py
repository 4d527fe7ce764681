"""PhysioNet's WFDB records.

The wfdb package is not used here. It takes longer to import than a record takes to analyse, cannot
read part of a record whose header gives no length, and opens any path that a header names. The
tests hold this reader to the same samples as that package.
"""
