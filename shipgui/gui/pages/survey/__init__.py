"""The pages of the Survey tab."""
