"""Name ECG rhythms by rules that a clinician can read, edit and test."""
