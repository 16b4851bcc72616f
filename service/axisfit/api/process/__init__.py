"""The processes of `axisfit serve`, with their logs and metrics."""
