"""The least steel that each rule set asks for, with bars to provide it."""
