"""The kinds of calculation. Each is an input model, and the steps that it writes on a sheet."""
