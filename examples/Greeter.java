import java.util.List;
import verse.client.Session;
import verse.net.HostAddress;
import verse.wire.Parameter;

public class Greeter {
    public static void main(String[] args) throws Exception {
        HostAddress host = HostAddress.parse(args.length > 0 ? args[0] : "localhost");
        try (Session session = Session.to(host).avatarName("greeter").connect()) {
            List<Parameter> parameters = List.of(new Parameter(Parameter.Type.STRING, "name"));
            session.serve("door", "greet", parameters, arguments -> {
                String name = (String) arguments.get(0);
                System.out.println("Hello, " + name);
            });
            System.out.println("Serving greeter.door.greet until Ctrl+C");
            Thread.sleep(Long.MAX_VALUE);
        }
    }
}
