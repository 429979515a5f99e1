package verse.script.data;

import org.joml.Vector3d;
import verse.Internal;

/** Tells inside from outside by the solid angle of the faces (Van Oosterom and Strackee, The solid angle of a plane triangle, 1983). */
@Internal
public final class Winding {
    private Winding() {}

    /** The faces of each closed piece have to face one way. A point within an even number of pieces is outside. */
    public static boolean isInside(MeshData mesh, double[] point, boolean selectedOnly) {
        Vector3d from = new Vector3d(point);
        double angle = 0;
        for (MeshData.Face face : mesh.faces) {
            for (int corner = 2; corner < face.verts.length && (!selectedOnly || face.sel != 0); corner++) {
                Vector3d a = MeshTools.unit(new Vector3d(face.verts[0].co).sub(from));
                Vector3d b = MeshTools.unit(new Vector3d(face.verts[corner - 1].co).sub(from));
                Vector3d c = MeshTools.unit(new Vector3d(face.verts[corner].co).sub(from));
                angle += 2 * Math.atan2(a.dot(b.cross(c, new Vector3d())), 1 + a.dot(b) + b.dot(c) + c.dot(a));
            }
        }
        return Math.round(angle / (4 * Math.PI)) % 2 != 0;
    }
}
