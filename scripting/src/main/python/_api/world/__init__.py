"""The parts of the module verse_world."""
