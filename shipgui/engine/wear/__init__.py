"""Loss of thickness against age, what surveys teach of it, and what it leaves of a section."""
