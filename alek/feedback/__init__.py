"""What flags mean to a reader: the word that each concerns, its name, and an essay's main points.

May use `documents` and below.
"""
