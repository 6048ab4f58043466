"""Gauging reports."""
