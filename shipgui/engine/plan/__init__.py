"""When to gauge and when to renew, and the choice of work at a docking."""
