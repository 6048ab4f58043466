"""Wear models, and a worn profile."""
