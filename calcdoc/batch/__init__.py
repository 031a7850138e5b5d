"""A note for each row of a table, and a summary of them all."""
