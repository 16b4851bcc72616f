"""Physics that belongs to no vendor."""
