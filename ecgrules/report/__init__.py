"""An Analysis in, something to read out."""
