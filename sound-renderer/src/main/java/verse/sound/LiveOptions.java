package verse.sound;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.net.HostAddress;
import verse.sound.device.Devices;
import verse.sound.run.Notices;
import verse.sound.uvsrp.Server;

/** Where live sound goes, and where its messages come from. */
final class LiveOptions {
    @Option(names = "-nogui", order = 30, description = "Run without the panel.")
    boolean noPanel;

    @Option(
            names = "-device",
            paramLabel = "NAME",
            order = 31,
            description = "jack, sdl, or part of a device's name (default: the first of -devices).")
    String device = "";

    @Option(names = "-devices", order = 32, description = "List the sound devices.")
    boolean listDevices;

    @Option(
            names = "-buffer",
            paramLabel = "MS",
            order = 33,
            description = "How much sound is kept ready for the device (default: 40).")
    int bufferMillis = 40;

    @Option(
            names = "-port",
            paramLabel = "N",
            order = 34,
            description = "The TCP and UDP port for messages (default: 4960; 0 takes a free one).")
    @Nullable
    Integer port;

    @Option(
            names = "-bind",
            paramLabel = "ADDRESS",
            order = 35,
            description = "The interface to listen on (default: loopback).")
    @Nullable
    String bind;

    @Option(
            names = "-sounds",
            paramLabel = "FOLDER",
            order = 36,
            description = "A folder whose files messages may open; can be repeated (default: the current one).")
    List<Path> folders = List.of();

    @Option(names = "-keep", order = 37, description = "Keep the scene when a new TCP connection is made.")
    boolean keep;

    @Option(
            names = "-adm",
            paramLabel = "PORT,REPLY_PORT",
            arity = "0..1",
            fallbackValue = Server.ADM_PORT + "," + Server.ADM_REPLY_PORT,
            order = 37,
            description = "Also listen for ADM-OSC, and reply to its sender's second port (default: 4001,4002).")
    @Nullable
    String adm;

    @Option(names = "-noconnect", order = 33, description = "Leave JACK's ports unconnected.")
    boolean noConnect;

    void check() {
        if (adm != null) {
            RenderOptions.requireRange("-adm's port", admPorts()[0], 0, 0xffff);
            RenderOptions.requireRange("-adm's reply port", admPorts()[1], 1, 0xffff);
        }
        RenderOptions.requireRange("-buffer", bufferMillis, 10, 1000);
        RenderOptions.requireRange("-port", port == null ? 0 : port, 0, 0xffff);
        for (Path folder : folders) {
            if (!Files.isDirectory(folder)) {
                throw new Tool.UsageException("-sounds needs a folder, and there is none called '" + folder + "'");
            }
        }
    }

    int[] admPorts() {
        if (adm == null || !adm.matches("\\d{1,6}(,\\d{1,6})?")) {
            throw new Tool.UsageException("-adm takes nothing, a port, or two as in -adm=4001,4002, not '" + adm + "'");
        }
        return Stream.of((adm + "," + Server.ADM_REPLY_PORT).split(",", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
    }

    List<Path> soundFolders() {
        return folders.isEmpty() ? List.of(Path.of("")) : folders;
    }

    InetSocketAddress address() throws UnknownHostException {
        InetAddress local = bind == null || bind.isEmpty()
                ? InetAddress.getLoopbackAddress()
                : new HostAddress(bind, 1).resolve().getAddress();
        return new InetSocketAddress(local, port == null ? Server.DEFAULT_PORT : port);
    }

    Devices devices(Notices notices) {
        return new Devices(bufferMillis / 1000.0, !noConnect, notices::announce);
    }

    void printDevices() {
        List<String> names = Devices.names();
        names.forEach(name -> System.out.println(Terminal.safe(name)));
        if (names.isEmpty()) {
            Tool.say("there is no sound device; -out=FILE.wav writes the sound to a file");
        }
    }
}
