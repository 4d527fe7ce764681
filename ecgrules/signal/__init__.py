"""Samples in, facts out. Importing this package loads nothing heavy."""
