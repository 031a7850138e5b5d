"""The engineering: cited formulas, by subject and code edition. No files and no drawing."""
