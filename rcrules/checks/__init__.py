"""The sheet, the parts of a member, and the checks and methods that kinds share."""
