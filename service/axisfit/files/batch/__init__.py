"""Many cases in one file: reading them, answering them and tabling the results."""
