"""The workbench: a page in the browser for writing, checking and building the projects of one folder."""
