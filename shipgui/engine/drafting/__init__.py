"""Edits of the drawing that need its joints: framing plates, and stretching the section."""
