"""What checkers and archivists do with a finished note. Reads records and PDFs."""
