"""The processes of `axisfit serve`, and what they tell of themselves."""
