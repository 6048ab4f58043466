"""Closer looks at an assessment, computed only when a page asks for them."""
