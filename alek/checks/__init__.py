"""One file for each source of evidence."""
