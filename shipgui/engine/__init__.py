"""The calculations: pure functions from frozen inputs to frozen results, in numpy and scipy."""
