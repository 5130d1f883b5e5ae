"""Reading schedules from files, and writing files whole."""
