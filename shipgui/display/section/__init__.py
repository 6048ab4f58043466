"""What the drawing shows beside the steel."""
