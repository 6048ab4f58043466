"""The studies under the drawing."""
