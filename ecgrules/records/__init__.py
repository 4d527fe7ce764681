"""A file in, a Recording out."""
