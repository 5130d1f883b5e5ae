"""Real members and a second opinion on them, in lb and in. Nothing here imports rcrules."""
