"""The classic methods beside their published figures."""
