"""The compiled loops. They release the GIL and know no language."""
