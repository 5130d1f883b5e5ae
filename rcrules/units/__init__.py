"""Units as engineers type them. Inside the package, every value is in pounds and inches."""
