"""What governs, and the findings that follow from an assessment. Their words are made in `display`."""
