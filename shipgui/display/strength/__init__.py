"""Every member's checks: their table, their working and the shear flow."""
