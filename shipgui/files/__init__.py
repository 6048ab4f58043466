"""Reading and writing: project files, tables and printed results."""
