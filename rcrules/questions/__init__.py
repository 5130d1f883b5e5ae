"""What can be asked of members: check, explain, rate, design and why."""
