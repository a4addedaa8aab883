"""From the interface structure of one language to that of another."""
