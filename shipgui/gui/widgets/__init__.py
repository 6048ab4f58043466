"""Building blocks that know nothing of ships."""
