"""The hull girder's ultimate strength, by the incremental method (IACS UR S11A annex 3, and the CSR)."""
