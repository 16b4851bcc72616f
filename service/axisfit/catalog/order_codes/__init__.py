"""Order codes: one module for each series, which builds them and takes them apart."""
