"""Judging a thickness survey, and the repair that it calls for."""
