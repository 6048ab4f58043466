"""The hull girder as a whole: its limits, first yield and renewal."""
