"""Score correlation, evaluation and blind samples."""
