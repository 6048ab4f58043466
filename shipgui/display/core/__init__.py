"""Charts, tables and numbers, whatever their subject."""
