"""The hull girder as a whole: its limits and targets, and a ship known by its modulus alone."""
