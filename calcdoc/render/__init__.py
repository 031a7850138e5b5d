"""Turns a record into a note. Reads the record and nothing else."""
