"""Thickness surveys and the work that follows them."""
