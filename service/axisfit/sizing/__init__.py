"""One package for each calculation, with its request, its search and its result."""
