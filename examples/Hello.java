import verse.client.Session;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Position;
import verse.wire.Vec3;

public class Hello {
    public static void main(String[] args) throws Exception {
        try (Session session = Session.connect(args.length > 0 ? args[0] : "localhost")) {
            int ball = session.createNode(NodeType.OBJECT, "ball").join();
            session.addListener(change -> System.out.println("heard " + change));
            session.send(new Position(ball, new Vec3(0, 2, 0)));
            session.settled().join();
            String nodes = session.read(world -> world.nodes().toString());
            System.out.println(nodes);
        }
    }
}
