"""The chain from a load to its motor, and the motor's checks."""
