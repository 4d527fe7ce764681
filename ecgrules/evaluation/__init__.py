"""Reference labels, scores against them, and training."""
