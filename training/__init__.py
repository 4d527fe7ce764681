"""Rebuilds the shipped networks. For maintainers; it needs PyTorch and is not in the wheel."""
