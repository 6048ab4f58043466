"""What paints the section, on the screen or on paper."""
