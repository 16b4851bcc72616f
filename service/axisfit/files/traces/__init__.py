"""A recorded trace as a load."""
