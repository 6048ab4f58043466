"""Buckling panels, and the maintained plate."""
