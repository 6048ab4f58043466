"""What surveys found, the repair that follows, and the plan."""
