"""The calculations: pure functions from frozen inputs to frozen results, on numpy and scipy alone."""
