package verse.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Live output through real sound systems that need no card. The source stands at the loudspeaker of channel 4. */
class SoundDeviceTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeScene() throws Exception {
        VirtualScreen.assumeLinux();
        Wave.writeTone(folder, "tone.wav", 440, 1);
        Files.writeString(folder.resolve("scene.txt"), """
                0 /source/open 1 "tone.wav"
                0 /source/loop 1 1
                0 /path/set 1 1 0 135 0 1
                0 /source/play 1
                """);
    }

    @ParameterizedTest
    @CsvSource({"48000,-device=jack", "44100,-noconnect"})
    void jackGetsEachChannelAtItsOwnRateAndBufferSize(int rate, String option) throws Exception {
        Map<String, String> server =
                Map.of("JACK_DEFAULT_SERVER", folder.getFileName().toString(), "JACK_NO_AUDIO_RESERVATION", "1");
        try (Program jack = run(server, "jackd --no-realtime -S -d dummy -r " + rate + " -p 1024 -P 8")) {
            run(server, "jack_wait -w -t 30").result();
            assertThat(Program.tool(folder, server, "sound-renderer", "-devices")
                            .result())
                    .as(jack.err())
                    .contains("jack");
            try (Program renderer = play(server, option)) {
                renderer.await("playing vbap8 to jack");
                assertThat(run(server, "jack_lsp -c system:playback_4").result().contains("sound-renderer:out_4"))
                        .isEqualTo(!option.equals("-noconnect"));
                run(server, "jack_bufsize 2048").result();
                run(server, "jack_rec -f heard.wav -d 2 sound-renderer:out_3 sound-renderer:out_4")
                        .result();
            }
        }
        Wave wave = Wave.read(folder.resolve("heard.wav"));
        assertThat(wave.rate()).isEqualTo(rate);
        assertThat(wave.rms(0)).isLessThan(1e-4);
        assertThat(wave.hertz(1)).isCloseTo(440, within(1.0));
    }

    @Test
    void javaSoundGetsEachChannel() throws Exception {
        Files.writeString(
                folder.resolve("alsa.conf"),
                "pcm.!default { type file; slave.pcm { type null }; file \"heard.wav\"; format \"wav\" }\n");
        Program renderer = play(
                Map.of("ALSA_CONFIG_PATH", folder.resolve("alsa.conf").toString()), "-device=default", "-seconds=2");
        renderer.result();
        assertThat(renderer.err()).contains("played 2 s");
        Wave wave = Wave.read(folder.resolve("heard.wav"));
        assertThat(wave.channels()).hasNumberOfRows(8);
        assertThat(wave.loudest()).isEqualTo(3);
        assertThat(wave.hertz(3)).isCloseTo(440, within(1.0));
    }

    @Test
    void sdlGetsEachChannel() throws Exception {
        Program renderer = play(
                Map.of(
                        "SDL_AUDIO_DRIVER",
                        "disk",
                        "SDL_AUDIO_DISK_OUTPUT_FILE",
                        "heard.raw",
                        "SDL_AUDIO_FORMAT",
                        "F32",
                        "SDL_AUDIO_FREQUENCY",
                        "48000"),
                "-device=sdl",
                "-seconds=1");
        renderer.result();
        Wave.sox(folder, "-r 48000 -c 8 -e float -b 32 heard.raw heard.wav");
        Wave wave = Wave.read(folder.resolve("heard.wav"));
        assertThat(wave.rms(2)).isLessThan(1e-4);
        assertThat(wave.hertz(3)).isCloseTo(440, within(1.0));
    }

    private Program play(Map<String, String> environment, String... more) throws IOException {
        return Program.tool(
                folder,
                environment,
                "sound-renderer",
                Stream.concat(Stream.of("-nogui", "-port=0", "-setup=vbap8", "-replay=scene.txt"), Stream.of(more))
                        .toArray(String[]::new));
    }

    private Program run(Map<String, String> environment, String line) throws IOException {
        return new Program(folder, environment, List.of(line.split(" ")));
    }
}
