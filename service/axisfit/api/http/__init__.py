"""What the routes share in reading a request and answering it."""
