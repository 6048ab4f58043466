"""Sections as DXF drawings: reading what CAD shows, and writing our own."""
