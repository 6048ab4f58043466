"""What all inputs are made of: checked records, their editing, names, numbers and errors."""
