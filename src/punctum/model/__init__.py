"""The default method at run time: its model file, its loading and its explanations."""
