"""The same work on many records: here, in worker processes, or on a cluster."""
