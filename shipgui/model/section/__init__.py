"""The midship section as it is drawn, and its steel."""
