package verse.sound.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.sound.Signals;
import verse.sound.Studio;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Kernels;
import verse.sound.engine.Engine;
import verse.sound.file.ChannelChoice;
import verse.sound.run.RendererContext;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Recording;

/** The expected values are those of the ADM-OSC 1.0 specification. */
class AdmTest {
    private Studio studio;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        studio = new Studio(folder);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/adm/obj/4/xyz -0.9 0.15 0|/adm/obj/4/xyz|/adm/obj/4/xyz -0.9 0.15 0",
                "/adm/obj/1/aed 200 -95 7|/adm/obj/1/aed|/adm/obj/1/aed 180 -90 1",
                "/adm/obj/1/xyz -5 0 0|/adm/obj/1/{azim,dist,xy}|/adm/obj/1/azim 90;/adm/obj/1/dist 1;/adm/obj/1/xy -1 0",
                "/adm/obj/2/gain 0.75|/adm/obj/[1-2]/gain|/adm/obj/1/gain 1;/adm/obj/2/gain 0.75",
                "/adm/obj/{3,12}/mute 1|/adm/obj/*/mute|/adm/obj/3/mute 1;/adm/obj/12/mute 1",
                "/adm/obj/[9-11]/dmax 20|/adm/obj/1?/dmax|/adm/obj/10/dmax 20;/adm/obj/11/dmax 20",
                "/adm/obj/1/name \"kick drum\"|/adm/obj/1/{name,w,dref}|/adm/obj/1/w 0;/adm/obj/1/dref 1;/adm/obj/1/name \"kick drum\"",
                "/adm/lis/ypr -45 30 200|/adm/lis/ypr|/adm/lis/ypr -45 30 180",
                "/listener/orientation 10 20 30|/adm/lis/pitch|/adm/lis/pitch 20",
                "/adm/lis/1/z 1|/adm/lis/xyz|/adm/lis/xyz 0 0 1",
                "/adm/lis/y 0.5|/adm/lis/xyz|/adm/lis/xyz 0 0.5 0",
                "/adm/env/change \"day\"|/adm/*/change|/adm/env/change \"day\""
            })
    void aQueryGetsWhatWasSet(String message, String query, String replies) throws IOException {
        try (RendererContext rig = studio.newRig()) {
            rig.send(Recording.parse("0 " + message).orElseThrow().message(), 0);
            assertThat(rig.controller().answer(Message.of(query)).stream().map(Message::toString))
                    .containsExactly(replies.split(";"));
        }
        assertThat(studio.notices).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.5,0.1,1", "0.5,0.5,1", "0.5,1,0.5", "1,1,1", "0,0.5,0.1"})
    void theLevelIsConstantInsideTheReferenceDistance(double reference, double distance, double gain)
            throws IOException {
        float[] ahead = studio.render(
                        "vbap8",
                        0.3,
                        Studio.TONE + "0 /adm/obj/1/dmax 20\n0 /adm/obj/?/dref " + reference + "\n0 /adm/obj/1/aed 0 0 "
                                + distance)[0];
        assertThat(Signals.peak(Signals.part(ahead, 0.2, 0.3)) / 0.5 / gain).isCloseTo(1, within(0.02));
    }

    /** Each bundle turns one of two sources with the same sound up and the other down, with much to do in between. */
    @Test
    void aBundleIsHeardInOneBlock() throws Exception {
        studio.write("level.wav", Signals.of(Signals.RATE, at -> 0.25));
        try (RendererContext rig = studio.newRig();
                Engine engine = rig.newEngine(studio.microphone(), Kernels::fastest)) {
            rig.play(Collections.nCopies(2, studio.folder.resolve("level.wav")), ChannelChoice.MEAN, true, 0);
            rig.sounds().catchUp();
            rig.controller().acceptBundle(swap(0), 0);
            IntStream.range(0, 50).forEach(block -> engine.render(0));
            CompletableFuture<Void> sender = CompletableFuture.runAsync(() ->
                    IntStream.range(1, 200).forEach(round -> rig.controller().acceptBundle(swap(round), 0)));
            do {
                assertThat(engine.render(0)[0][Audio.BLOCK - 1]).isCloseTo(0.25f, within(1e-3f));
            } while (!sender.isDone());
            sender.get();
        }
    }

    private static List<Message> swap(int round) {
        List<Message> messages = new ArrayList<>(Collections.nCopies(2000, Message.of("/early/gain", 1)));
        messages.add(0, Message.of("/source/gain", 1, 0.25 + 0.5 * (round % 2)));
        messages.add(Message.of("/source/gain", 2, 0.75 - 0.5 * (round % 2)));
        return messages;
    }
}
