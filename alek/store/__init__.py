"""The model on disk. No other package holds SQL."""
