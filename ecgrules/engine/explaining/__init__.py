"""Traces, drawn from what an inference recorded, and their text."""
