from __future__ import absolute_import, division

import random

from Blender import Material, Mesh, NMesh, Scene
from checks import fails, near, node, same


def counts(mesh):
    return len(mesh.verts), len(mesh.edges), len(mesh.faces)


def test_subdividing_keeps_the_surface_and_its_euler_number():
    cube = Mesh.Primitives.Cube()
    cube.edges[0].crease = 200
    cube.subdivide()
    same(counts(cube), (26, 48, 24))
    same([edge.crease for edge in cube.edges].count(200), 2)
    chance = random.Random(1)
    for round in range(4):
        for vert in cube.verts:
            vert.sel = chance.random() < 0.6
        cube.subdivide()
        verts, edges, faces = counts(cube)
        same(verts - edges + faces, 2)
        near(sum(face.area for face in cube.faces), 24)
        near(sum(face.area * face.no.dot(face.cent) for face in cube.faces) / 3, 8)
    same(node('Cube', 'Geometry').polygons().count(), faces)
    fails(ValueError, 'beauty', cube.subdivide, 1)


def test_subdividing_interpolates_uvs():
    plane = Mesh.Primitives.Plane()
    plane.faces[0].uv = [vert.co.xy for vert in plane.faces[0]]
    plane.subdivide()
    near([face.uv for face in plane.faces], [[vert.co.xy for vert in face] for face in plane.faces])


def test_deleting_takes_along_what_blender_does():
    grid = Mesh.Primitives.Grid(3, 3)
    corner = grid.faces[0]
    grid.faces.delete(1, [corner])
    same(counts(grid), (9, 10, 3))
    fails(ValueError, 'no MFace of this mesh', grid.faces.delete, 1, [corner])
    grid.faces.delete(0, [2])
    same(counts(grid), (9, 10, 2))
    grid.edges.delete(list(grid.edges))
    same(counts(grid), (1, 0, 0))


def test_a_face_is_a_duplicate_only_while_the_first_is_there():
    mesh = Mesh.New()
    mesh.verts.extend([(x, x * x, 0) for x in range(5)])
    same([mesh.faces.extend([face], indexList=True) for face in [(1, 2, 3), (3, 1, 2)]], [[0], [None]])
    mesh.verts.delete(0)
    same(mesh.faces.extend([(0, 1, 2), (1, 2, 3)], indexList=True), [None, 1])


def test_the_edges_of_an_nmesh_follow_its_faces():
    mesh = NMesh.New()
    a, b, c, d = mesh.verts = [NMesh.Vert(x, x * x, 0) for x in range(4)]
    first, second = NMesh.Face([a, b, c]), NMesh.Face([c, b, d])
    shared = mesh.addFace(first)[1]
    assert mesh.addFace(second)[0] is shared is mesh.findEdge(c, b)
    same(counts(mesh), (4, 5, 2))
    mesh.removeFace(first)
    same(counts(mesh), (4, 3, 1))
    mesh.removeEdge(d, b)
    same(counts(mesh), (4, 2, 0))
    del mesh.edges[:]
    same(mesh.findEdge(b, c), None)


def test_an_nmesh_keeps_creases_and_seams():
    ob = Scene.GetCurrent().objects.new(Mesh.Primitives.Cube())
    mesh = ob.getData(mesh=1)
    key, mesh.edges[0].crease, mesh.edges[0].flag = mesh.edges[0].key, 255, Mesh.EdgeFlags.SEAM
    ob.getData().update()
    same([(edge.key, edge.crease) for edge in mesh.edges if edge.flag & Mesh.EdgeFlags.SEAM], [(key, 255)])


def test_a_new_name_takes_the_lowest_free_number():
    for stem in 'stone', 'a very long name for it':
        made = [Material.New(stem) for _ in range(4)]
        freed, made[2].name = made[2].name, 'other'
        same([Material.New(stem).name[-4:] for _ in range(2)], [freed[-4:], '.004'])


def test_fill_leaves_holes():
    rings = Mesh.New()
    for size in 2, 1:
        first = len(rings.verts)
        rings.verts.extend([(size, size, 0), (-size, size, 0), (-size, -size, 0), (size, -size, 0)])
        rings.edges.extend([range(first, first + 4)])
    rings.fill()
    near(sum(face.area for face in rings.faces), 12)


def test_finding_one_edge_gives_its_index():
    plane = Mesh.Primitives.Plane()
    key = plane.edges[2].key
    same([plane.findEdges(*key), plane.findEdges([key]), plane.findEdges([key, (0, 2)])], [2, 2, [2, None]])
    same(str(type(plane.faces[0])), "<type 'Blender MFace'>")


def test_tangents_point_along_u():
    grid = Mesh.Primitives.Grid(3, 2)
    for face in grid.faces:
        face.uv = [(3 * vert.co.y, vert.co.x) for vert in face]
    near(grid.getTangents(), [[(0, 1, 0)] * 4] * 2)


def test_faces_are_sorted_in_the_world_too():
    grid = Mesh.Primitives.Grid(4, 2)
    node('Grid', 'Geometry')
    grid.faces.sort(key=lambda face: -face.cent.x)
    near([face.cent.x for face in grid.faces], [2 / 3, 0, -2 / 3])


def test_faces_are_sorted_in_the_world_too_in_the_next_run():
    near([face.cent.x for face in Mesh.Get('Grid').faces], [2 / 3, 0, -2 / 3])
