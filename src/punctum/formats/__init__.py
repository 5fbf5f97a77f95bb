"""Reading and writing: encodings, text, JSON Lines, CoNLL-U and the HTML report."""
