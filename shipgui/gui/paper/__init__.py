"""Figures and the report on paper. No widget is used, so it needs no display and runs on any thread."""
