"""Whole sections from a few main dimensions."""
