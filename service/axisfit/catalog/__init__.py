"""The parts: reviewable tables, the DuckDB file built from them, and look-ups."""
