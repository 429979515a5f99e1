import java.time.Duration;
import verse.client.Session;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Method;

public class Caller {
    public static void main(String[] args) throws Exception {
        try (Session session = Session.connect(args.length > 0 ? args[0] : "localhost")) {
            Duration limit = Duration.ofSeconds(10);
            int greeter = session.find(NodeType.OBJECT, "greeter", limit);
            Method greet = session.findMethod(greeter, "door", "greet", limit);
            session.send(greet.call("Ada"));
            session.flush().join();
        }
    }
}
