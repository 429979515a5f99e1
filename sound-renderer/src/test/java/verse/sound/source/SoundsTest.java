package verse.sound.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import verse.client.Futures;
import verse.client.Interest;
import verse.client.Session;
import verse.client.SessionListener;
import verse.formats.sound.AudioUpload;
import verse.formats.sound.SoundFiles;
import verse.formats.sound.SoundReader;
import verse.host.Host;
import verse.sound.Signals;
import verse.sound.Studio;
import verse.sound.run.Notices;
import verse.sound.run.RendererContext;
import verse.sound.space.Layouts;
import verse.sound.space.Setup;
import verse.wire.AudioCommand.StreamBlock;
import verse.wire.AudioCommand.StreamCreate;

class SoundsTest {
    private static final String AT_THE_LOUDSPEAKER = "0 /path/set 1 1 0 0 0 0\n";

    private Studio studio;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        studio = new Studio(folder);
    }

    @ParameterizedTest
    @ValueSource(ints = {700, 20 * Signals.RATE, 23 * Signals.RATE + 77})
    void shortAndStreamedSoundsLoopWithoutASeam(int length) throws IOException {
        float[] sound = Signals.noise(length, 3);
        studio.write("long.wav", sound);
        float[] heard = studio.render(
                        mono(),
                        2.2 * length / Signals.RATE,
                        AT_THE_LOUDSPEAKER + "0 /source/open 1 \"long.wav\"\n0 /source/loop 1 1\n0 /source/play 1")[0];
        assertThat(Signals.peak(Signals.of(heard.length - 256, at -> heard[at + 256] - sound[(at + 128) % length])))
                .isLessThan(1e-6);
    }

    @Test
    void aStreamedSoundStartsAgainAndEnds() throws IOException {
        float[] sound = Signals.noise(22 * Signals.RATE, 3);
        studio.write("long.wav", sound);
        float[] heard = studio.render(
                        mono(),
                        44,
                        AT_THE_LOUDSPEAKER
                                + "0 /source/open 1 \"long.wav\"\n0 /source/play 1\n20.5 /source/stop 1\n21 /source/play 1")[
                0];
        assertThat(Signals.peak(Signals.part(heard, 20.6, 21))).isZero();
        assertThat(Signals.peak(Signals.of(
                        sound.length - 256, at -> heard[21 * Signals.RATE + at + 256] - sound[at + 128])))
                .isLessThan(1e-6);
        assertThat(Signals.peak(Signals.part(heard, 43.01, 44))).isZero();
    }

    @Test
    void aSoundPlaysFromTheBuffersOfARealHost() throws Exception {
        float[] left = Signals.noise(5000, 1);
        float[] right = Signals.noise(5000, 2);
        try (Host host = Host.builder().port(0).start();
                Session session = Session.to(host.address()).connect()) {
            SoundSender sender = new SoundSender(session, "my sound");
            for (Path file : List.of(studio.folder.resolve("tone.wav"), studio.write("stereo.wav", left, right))) {
                try (SoundReader reader = SoundFiles.open(file)) {
                    new AudioUpload(session, sender.node()).store(reader);
                }
            }
            float[] heard = render(host, 0.5, "verse_ab://" + host.address() + "/my%20sound");
            assertThat(Signals.peak(Signals.of(
                            20_000, at -> heard[at + 256] - (left[(at + 128) % 5000] + right[(at + 128) % 5000]) / 2)))
                    .isLessThan(1e-6);
            assertThat(studio.notices).isEmpty();
            assertThat(Signals.peak(render(host, 0.1, "verse_ab:///other"))).isZero();
            assertThat(studio.notices).singleElement().asString().contains("no audio node 'other'");
        }
    }

    @Test
    void aStreamCarriesEveryBlockInOrderWithItsTime() throws Exception {
        List<StreamBlock> blocks = new CopyOnWriteArrayList<>();
        SessionListener listener = command -> Stream.of(command)
                .filter(StreamBlock.class::isInstance)
                .map(StreamBlock.class::cast)
                .forEach(blocks::add);
        float[] sound = Signals.noise(700, 1);
        Path file = studio.write("short.wav", sound);
        try (Host host = Host.builder().port(0).start();
                Session session = Session.to(host.address()).connect();
                Session other = Session.to(host.address()).listener(listener).connect()) {
            SoundSender sender = new SoundSender(session, "radio");
            Futures.get(session.create(new StreamCreate(sender.node(), 0, "sound")));
            Futures.get(other.settled());
            sender.stream(() -> SoundFiles.open(file), true, 10 * 512, studio.notices::add);
            Futures.get(session.flush());
            Futures.get(other.settled());
        }
        assertThat(blocks).hasSize(10);
        for (int index = 0; index < 10; index++) {
            int first = 512 * index;
            assertThat(StoredSound.decode(blocks.get(index).samples()))
                    .containsExactly(Signals.of(512, at -> sound[(first + at) % 700]), within(2e-5f));
            assertThat(Duration.between(
                                    blocks.get(0).time().toInstant(),
                                    blocks.get(index).time().toInstant())
                            .toNanos())
                    .isCloseTo(first * 1_000_000_000L / 48_000, within(2L));
        }
    }

    private float[] render(Host host, double seconds, String url) throws IOException {
        RendererContext rig = new RendererContext(
                new SoundAccess(List.of(), host.address()),
                listener -> Session.to(host.address())
                        .interest(Interest.OUTLINE)
                        .listener(listener)
                        .connect(),
                8,
                new Notices(studio.notices::add));
        Path recording = Files.writeString(
                studio.folder.resolve("world.txt"),
                AT_THE_LOUDSPEAKER + "0 /source/open 1 \"" + url + "\"\n0 /source/loop 1 1\n0 /source/play 1");
        return studio.render(rig, mono(), seconds, recording)[0];
    }

    private Setup mono() throws IOException {
        return Layouts.named(
                Files.writeString(studio.folder.resolve("mono.txt"), "0 0").toString());
    }
}
