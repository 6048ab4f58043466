"""Buckling of plates and stiffened panels, and its probability."""
