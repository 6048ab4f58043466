"""Finding scantlings that meet a goal."""
