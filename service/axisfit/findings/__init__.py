"""What an answer is made of: checks, assumptions and working."""
