"""What every calculation stands on: arrays, the ages, cancelling, and the reuse of stages."""
