"""Judging a thickness survey, and planning the next."""
