"""Comparing and sizing designs."""
