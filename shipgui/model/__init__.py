"""What the user enters: frozen records that are checked when made."""
