import Blender; Blender.Object.New('Mesh')
