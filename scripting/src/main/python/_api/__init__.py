"""What the modules Blender and bpy are made of. Scripts do not import it."""
