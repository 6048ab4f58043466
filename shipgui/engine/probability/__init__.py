"""Distributions, and the methods that turn a limit state into a probability. Nothing here knows of ships."""
