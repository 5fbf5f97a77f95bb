"""Languages as data: their codes, and the text files of each one's words and conventions."""
