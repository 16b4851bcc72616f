"""One module for each calculation: request, search, ranking and result."""
