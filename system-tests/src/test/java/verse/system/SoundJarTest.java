package verse.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Osc;

/** The sound renderer without a window or a device. */
class SoundJarTest {
    private static final double TONE_RMS = 0.5 / Math.sqrt(2);

    @TempDir
    Path folder;

    @BeforeEach
    void writeTone() throws Exception {
        Wave.writeTone(folder, "tone.wav", 440, 1);
    }

    @Test
    void aRecordingRendersTheSameEveryTime() throws Exception {
        String replay = "-replay=" + Program.ROOT.resolve("examples/flyby.txt");
        assertThat(renderer(replay, "-out=a.wav").result()).matches("wrote a.wav: [\\d.]+ s, 2 channels\\R");
        renderer(replay, "-out=b.wav").result();
        assertThat(folder.resolve("a.wav")).hasSameBinaryContentAs(folder.resolve("b.wav"));
        Wave wave = Wave.read(folder.resolve("a.wav"));
        assertThat(wave.rate()).isEqualTo(48_000);
        assertThat(wave.part(0, 1).loudest()).isZero();
    }

    @Test
    void whatIsWrongIsNamedAndTheRestPlaysOn() throws Exception {
        Files.writeString(folder.resolve("scene.txt"), """
                0 /source/open 1 "tone.wav"
                0 /source/open 2 "gone.wav"
                0 /path/set 1 1 0 90 0 2
                0 /path/set 1 1 0 NaN 0 2
                0 /source/wobble 1
                0 /source/play 1
                """);
        Program program = renderer("-replay=scene.txt", "-setup=vbap8", "-out=out.wav", "-seconds=1");
        program.result();
        assertThat(program.err())
                .contains("gone.wav", "line 4", "NaN", "/source/wobble")
                .hasLineCount(3);
        Wave wave = Wave.read(folder.resolve("out.wav"));
        assertThat(wave.seconds()).isEqualTo(1);
        assertThat(wave.part(0.25, 0.75).rms(2))
                .isCloseTo(TONE_RMS / 2, org.assertj.core.api.Assertions.withinPercentage(2));
    }

    @Test
    void withNoDeviceItNamesTheWayToAFile() throws Exception {
        Files.writeString(folder.resolve("alsa.conf"), "");
        VirtualScreen.assumeLinux();
        Program program = Program.tool(
                folder,
                Map.of(
                        "ALSA_CONFIG_PATH",
                        folder.resolve("alsa.conf").toString(),
                        "JACK_DEFAULT_SERVER",
                        folder.getFileName().toString()),
                "sound-renderer",
                "-nogui",
                "-port=0");
        assertThat(program.status()).isEqualTo(1);
        assertThat(program.err()).contains("no sound device", "-out").hasLineCount(1);
    }

    @Test
    void aConnectionResetsAndTheNetworkOpensOnlyWhatIsAllowed() throws Exception {
        Wave.writeTone(Files.createDirectory(folder.resolve("sounds")), "high.wav", 880, 1);
        try (Program program = renderer(
                        "-nogui", "-setup=vbap8", "-port=0", "-sounds=sounds", "-out=live.wav", "-record=heard.txt");
                DatagramSocket udp = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port(program));
            for (Message message : List.of(
                    Message.of("/source/open", 1, "high.wav"),
                    Message.of("/source/loop", 1, 1),
                    Message.of("/adm/obj/1/aed", -90f, 0f, 1f),
                    Message.of("/source/play", 1),
                    Message.of("/source/open", 2, folder.resolve("tone.wav").toString()))) {
                byte[] packet = Osc.encode(message);
                udp.send(new DatagramPacket(packet, packet.length, address));
            }
            program.await("outside the folders");
            awaitMoreSound("live.wav", 8, 1);
            try (Socket tcp = new Socket(address.getAddress(), address.getPort())) {
                tcp.getOutputStream().write(Osc.encodeForStream(Message.of("/source/play", 1)));
                program.await("source 1 is not open");
            }
            awaitMoreSound("live.wav", 8, 1);
        }
        Wave live = Wave.read(folder.resolve("live.wav"));
        assertThat(live.loudest()).isEqualTo(6);
        assertThat(live.hertz(6)).isCloseTo(880, within(1.0));
        assertThat(live.part(live.seconds() - 0.2, live.seconds()).rms(6)).isZero();

        renderer("-replay=heard.txt", "-setup=vbap8", "-out=again.wav").result();
        assertThat(Wave.read(folder.resolve("again.wav")).hertz(6)).isCloseTo(880, within(1.0));
    }

    @Test
    void theSceneCanBeKeptAndQueriesAreAnsweredTheWayTheyCame() throws Exception {
        InetAddress local = InetAddress.getLoopbackAddress();
        try (DatagramSocket sender = new DatagramSocket(0, local);
                DatagramSocket replies = new DatagramSocket(0, local);
                Program program = renderer(
                        "-nogui",
                        "-setup=vbap8",
                        "-port=0",
                        "-keep",
                        "-adm=0," + replies.getLocalPort(),
                        "-out=live.wav")) {
            int admPort = Integer.parseInt(program.await("ADM-OSC on port (\\d+)\\s"));
            byte[] set = Osc.encode(Message.of("/adm/obj/7/gain", 0.25f));
            byte[] query = Osc.encode(Message.of("/adm/obj/7/gain"));
            sender.send(new DatagramPacket(set, set.length, local, admPort));
            sender.send(new DatagramPacket(query, query.length, local, admPort));
            assertThat(receive(replies)).isEqualTo(set);
            sender.send(new DatagramPacket(query, query.length, local, port(program)));
            assertThat(receive(sender)).isEqualTo(set);
            try (Socket tcp = new Socket(local, port(program))) {
                tcp.getOutputStream().write(slip(query));
                assertThat(tcp.getInputStream().readNBytes(set.length + 2)).isEqualTo(slip(set));
            }
        }
    }

    @Test
    void aFilePlaysAsWhatItIsAndADamagedOneFails() throws Exception {
        Wave.sox(folder, "tone.wav centre.flac remix 0 0 1 0 0 0");
        new Program(folder, Map.of(), List.of("ffmpeg", "-v", "error", "-i", "centre.flac", "centre.m4a")).result();
        Program program = renderer("centre.m4a", "-setup=7.1", "-out=out.wav");
        program.result();
        assertThat(program.err()).contains("channel 3: azimuth 0, elevation 0").hasLineCount(8);
        assertThat(Wave.read(folder.resolve("out.wav")).part(0.25, 0.75).rms(2)).isCloseTo(TONE_RMS, within(0.01));

        Files.write(
                folder.resolve("cut.flac"), Arrays.copyOf(Files.readAllBytes(folder.resolve("centre.flac")), 10_000));
        assertThat(renderer("cut.flac", "-out=cut.wav").status()).isEqualTo(1);
    }

    @Test
    void thePureDataPatchCirclesTheListener() throws Exception {
        Path examples = Program.ROOT.resolve("examples");
        try (Program program = renderer(
                        "-nogui",
                        "-setup=vbap8",
                        "-port=0",
                        "-sounds=" + examples,
                        "-out=live.wav",
                        "-record=heard.txt");
                Program pd = new Program(
                        folder,
                        Map.of(),
                        List.of(
                                "pd",
                                "-nogui",
                                "-nosound",
                                "-nomidi",
                                "-noprefs",
                                "-send",
                                "renderer-port " + port(program),
                                examples.resolve("orbit.pd").toString()))) {
            Program.until(() -> Files.readString(folder.resolve("heard.txt")).contains("/path/set 1 1 0 180 0 1.5"));
            assertThat(pd.err()).doesNotContain("error");
            assertThat(program.err()).hasLineCount(1);
        }
        assertThat(Files.readString(folder.resolve("heard.txt")))
                .contains("/reset", "chime.flac", "/room/rt60 1.6", "/source/play 1");
        Wave live = Wave.read(folder.resolve("live.wav"));
        assertThat(live.rms(1)).isGreaterThan(0.001).isGreaterThan(live.rms(6));
    }

    @Test
    void aFileThatIsPutOrStreamedIntoTheWorldPlaysFromThere() throws Exception {
        Wave.writeTone(folder, "high.flac", 660, 1);
        try (Program host = Program.tool(folder, "verse", "serve", "-port=0")) {
            String ip = "-ip=" + host.await("listening on (\\S+)");
            String stored = renderer(ip, "-put=tone.wav").await("verse_ab://\\S+");
            try (Program streamer = renderer(ip, "-stream=high.flac", "-loop")) {
                Files.writeString(
                        folder.resolve("scene.txt"), """
                        0 /source/open 1 "%s"
                        0 /source/open 2 "%s"
                        0 /source/open 3 "verse_ab://127.0.0.1:1/tone"
                        0 /path/set 1 1 0 0 0 1
                        0 /path/set 2 2 0 180 0 1
                        0 /source/play 1
                        0 /source/play 2
                        """.formatted(stored, streamer.await("verse_as://\\S+")));
                Program program = renderer(ip, "-replay=scene.txt", "-setup=vbap8", "-out=out.wav", "-seconds=3");
                program.result();
                assertThat(program.err()).contains("line 3", "only the Verse host");
            }
        }
        Wave wave = Wave.read(folder.resolve("out.wav"));
        assertThat(wave.part(0.25, 0.75).rms(0))
                .isCloseTo(TONE_RMS, org.assertj.core.api.Assertions.withinPercentage(2));
        assertThat(wave.hertz(0)).isCloseTo(440, within(1.0));
        assertThat(wave.hertz(4)).isCloseTo(660, within(5.0));
    }

    private Program renderer(String... arguments) throws IOException {
        return Program.tool(folder, "sound-renderer", arguments);
    }

    private void awaitMoreSound(String file, int channels, int seconds) throws Exception {
        long wanted = Files.size(folder.resolve(file)) + 48_000L * Float.BYTES * channels * seconds;
        Program.until(() -> Files.size(folder.resolve(file)) >= wanted);
    }

    private static byte[] slip(byte[] packet) {
        return ByteBuffer.allocate(packet.length + 2)
                .put((byte) 0xc0)
                .put(packet)
                .put((byte) 0xc0)
                .array();
    }

    private static byte[] receive(DatagramSocket socket) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[100], 100);
        socket.setSoTimeout(60_000);
        socket.receive(packet);
        return Arrays.copyOf(packet.getData(), packet.getLength());
    }

    private static int port(Program program) throws Exception {
        return Integer.parseInt(program.await("listening on 127.0.0.1:(\\d+)\\s"));
    }
}
