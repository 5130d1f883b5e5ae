"""Why two rule sets differ on a member."""
