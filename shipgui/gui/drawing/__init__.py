"""The section, drawn to scale."""
