"""The section as built: its members, their geometry and its elastic properties."""
