package verse.bench;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import verse.sound.device.Devices;
import verse.sound.run.Live;
import verse.sound.run.Meters;
import verse.sound.run.Notices;
import verse.sound.run.RendererContext;
import verse.sound.space.Setup;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Osc;
import verse.sound.uvsrp.Server;

/** The live renderer, with paths that are moved over TCP thirty times a second. */
final class SoundLiveBench {
    private static final int SECONDS = 30;
    private static final int MOVES_PER_SECOND = 30;

    private SoundLiveBench() {}

    static void run(Setup setup, Path sound, List<Integer> pathCounts) throws IOException, InterruptedException {
        boolean hasJack = Devices.names().contains("jack");
        for (int paths : pathCounts) {
            Notices notices = new Notices(notice -> {});
            SoundScene scene = new SoundScene(8, paths);
            try (RendererContext rig = RendererContext.standalone(RendererContext.USUAL_MAX_PATHS, notices);
                    Live live = new Live(rig, setup, OptionalDouble.empty());
                    Server server = Server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
                    Socket socket =
                            new Socket(server.address().host(), server.address().port());
                    DataOutputStream out =
                            new DataOutputStream(new BufferedOutputStream(socket.getOutputStream(), 1 << 16))) {
                // A second of motion, there and back, is encoded beforehand: the sender is not what is measured.
                List<byte[]> rounds = IntStream.range(0, MOVES_PER_SECOND)
                        .mapToObj(round -> framed(scene.moves((double) round / MOVES_PER_SECOND)))
                        .toList();
                live.open(channels -> hasJack
                        ? new Devices(ClockDevice.BUFFER_SECONDS, true, notices).open("jack", channels)
                        : new ClockDevice(block -> {}));
                live.start();
                // All is rendered, and next to nothing reaches a loudspeaker.
                live.send(Message.of("/master/gain", 0.001));
                server.start(live::receive, notices, false);
                scene.opening(sound).forEach(live::send);
                move(live, rounds, out, paths);
            }
        }
    }

    private static void move(Live live, List<byte[]> rounds, DataOutputStream out, int paths)
            throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        long earlyDropouts = 0;
        int mostDropped = 0;
        for (int move = 0; move < SECONDS * MOVES_PER_SECOND; move++) {
            TimeUnit.NANOSECONDS.sleep(startNs + move * 1_000_000_000L / MOVES_PER_SECOND - System.nanoTime());
            int last = rounds.size() - 1;
            out.write(rounds.get(last - Math.abs(move % (2 * last) - last)));
            out.flush();
            earlyDropouts = move < MOVES_PER_SECOND ? live.dropouts() : earlyDropouts;
            mostDropped = Math.max(mostDropped, live.meters().droppedPaths());
        }
        Meters meters = live.meters();
        Bench.report(
                "%d paths live on %s for %d s: at most %d dropped, %d sound at the end; load %.0f%% on %s; p99.9 %.2f ms; %d dropouts in the first second, %d after",
                paths,
                live.outputName(),
                SECONDS,
                mostDropped,
                meters.soundingPaths(),
                100 * meters.load(),
                meters.isHelped() ? "two cores" : "one core",
                meters.blockMillis(0.999),
                earlyDropouts,
                live.dropouts() - earlyDropouts);
    }

    private static byte[] framed(List<Message> messages) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        messages.stream().map(Osc::encodeForStream).forEach(bytes::writeBytes);
        return bytes.toByteArray();
    }
}
