"""Examples, catalogues and icons."""
