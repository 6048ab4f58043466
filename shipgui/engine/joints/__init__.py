"""One graph of joints derived from the panels, and what follows from it: bays, spaces and the hull's parts."""
