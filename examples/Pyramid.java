import verse.client.Mesh;
import verse.client.Session;
import verse.wire.ObjectCommand.Position;
import verse.wire.Vec3;

public class Pyramid {
    public static void main(String[] args) throws Exception {
        double[] xyz = {0, 1.5, 0, -1, 0, 0.6, 1, 0, 0.6, 0, 0, -1.1};
        int[] corners = {0, 2, 1, 0, 3, 2, 0, 1, 3, 1, 2, 3};
        double[] rgb = {1, 1, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1};
        Mesh mesh = Mesh.triangles(xyz, corners).withVertexColors(rgb);
        try (Session session = Session.connect(args.length > 0 ? args[0] : "localhost")) {
            int pyramid = session.upload("pyramid", mesh);
            session.send(new Position(pyramid, new Vec3(0, 1, 0)));
            session.flush().join();
        }
    }
}
