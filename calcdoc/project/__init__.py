"""Reads project files and runs them."""
