"""The names of Blender 2.5 and later, as bases of the classes of 2.4."""
