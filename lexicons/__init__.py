"""Language data: every word and rule the engine uses, as text a linguist can edit."""
