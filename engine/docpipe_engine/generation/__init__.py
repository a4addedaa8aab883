"""From an interface structure to text."""
