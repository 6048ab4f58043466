"""The section as a table or a drawing."""
