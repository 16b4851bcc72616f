"""Signal processing: from noisy samples to a few segments."""
