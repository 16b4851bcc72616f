"""A company's own tables, built into a catalog."""
