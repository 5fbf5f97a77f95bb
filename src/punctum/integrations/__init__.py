"""One thin module for each host. The core imports none of them."""
