"""The hull girder's loads: the rules' design values, and the largest in a year."""
