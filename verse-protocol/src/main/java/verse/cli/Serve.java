package verse.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import verse.host.Host;
import verse.net.HostAddress;

@CommandLine.Command(name = "serve", description = "Run a host until Ctrl-C.")
final class Serve implements Tool.Job {
    @Option(names = "-port", paramLabel = "N", description = "The UDP port; 0 takes a free one (default: 4950).")
    int port = HostAddress.DEFAULT_PORT;

    @Option(
            names = "-bind",
            paramLabel = "ADDRESS",
            description = "The address to listen on; 0.0.0.0 is every network (default: this machine only).")
    InetAddress bind = InetAddress.getLoopbackAddress();

    @Override
    public void run() throws IOException {
        try (Host host = start()) {
            if (!bind.isLoopbackAddress()) {
                Tool.say("warning: anyone who can reach this port can read and change the world");
            }
            System.out.println("listening on "
                    + new HostAddress(bind.getHostAddress(), host.address().port()));
            new CountDownLatch(1).await();
        } catch (InterruptedException stopped) {
            Tool.say("the host has stopped");
        }
    }

    private Host start() throws IOException {
        try {
            return Host.builder().bind(bind).port(port).log(Tool::say).start();
        } catch (IllegalArgumentException wrong) {
            throw new Tool.UsageException(String.valueOf(wrong.getMessage()));
        } catch (IOException refused) {
            throw new IOException(refused.getMessage() + "; choose another -port or -bind", refused);
        }
    }
}
