"""What a design is sized for."""
