"""Editors, built from the field descriptions of the model."""
