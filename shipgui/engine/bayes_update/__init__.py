"""What surveys teach: each place's rolled thickness, the start of its wear and its rate, by Bayes' rule."""
