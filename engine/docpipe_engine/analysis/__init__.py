"""From readings to an interface structure."""
