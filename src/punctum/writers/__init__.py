"""From results to bytes: text, JSON Lines, CoNLL-U and the HTML report."""
