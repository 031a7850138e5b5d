"""Finds the wall with the least concrete that passes every check. A kind takes part by giving a `Sizing`."""
