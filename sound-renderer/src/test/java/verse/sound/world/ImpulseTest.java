package verse.sound.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static verse.sound.world.Worlds.at;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import verse.acoustics.response.Figure;
import verse.acoustics.response.Figures;
import verse.sound.Signals;
import verse.sound.Studio;
import verse.sound.impulse.Charts;
import verse.sound.impulse.Measurement;
import verse.sound.impulse.Result;
import verse.sound.impulse.Tables;
import verse.sound.uvsrp.SoundPath;
import verse.wire.NodeCommand.Tag;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.Quat;
import verse.wire.TagValue;

/** The reference figures are from pyroomacoustics 0.9, by Robin Scheibler and others at EPFL. */
class ImpulseTest {
    private final Worlds world = new Worlds(3);

    @Test
    void anLShapedRoomHasTheImagesOfPyroomacoustics() {
        world.rectangles(Worlds.lShapedRoom());
        world.source(at(6.3, 1.2, 1.1));
        world.listener(at(1.2, 1.7, 4.9));
        List<SoundPath> paths = world.hear();
        double[][] expected = {
            {7.8905, 8.4226},
            {8.3917, 8.4629, 8.8938, 8.961, 9.6177, 11.0589, 11.7431},
            {
                9.6052, 10.033, 10.0469, 10.0926, 10.2108, 10.6273, 11.4219, 11.4743, 12.0855, 12.1351, 12.3507,
                12.4523, 12.6277, 12.9823, 13.0484, 14.0336, 14.998
            }
        };
        for (int order = 1; order <= 3; order++) {
            assertThat(Worlds.lengths(paths, order)).containsExactly(expected[order - 1], within(0.0002));
        }
    }

    /** Its means from 250 Hz to 2 kHz, in three runs of 50,000 rays with scattering 0.5. Sabine is 8% over Eyring here. */
    @Test
    void aHallHasItsFigures() throws IOException {
        int walls =
                world.tag(world.rectangles(Worlds.box(12, 5, 9)), "acoustics", "absorption", new TagValue.Text("0.15"));
        world.apply(new Tag(walls, 0, 1, "scattering", new TagValue.Text("0.5")));
        world.source(at(3.1, 1.5, 2.7));
        world.listener(at(8.6, 1.2, 5.9));
        Figures figures = Figures.of(KnownRoom.waveform(pair()));
        assertThat(figures.mean(Figure.T30).value()).isCloseTo(1.25, withinPercentage(4));
        assertThat(figures.mean(Figure.C80).value()).isCloseTo(0.9, within(1.0));
    }

    @Test
    void inTheOpenItIsOneClickOnTimeAndThereIsNoDecay() throws IOException {
        world.source(at(0, 0, 0));
        world.listener(at(3.43, 0, 0));
        Measurement.Pair pair = pair();
        float[] response = KnownRoom.waveform(pair);
        assertThat(Signals.peakAt(response)).isEqualTo(480);
        assertThat(Signals.responseDb(response, 1000)).isCloseTo(-20 * Math.log10(3.43), within(0.2));
        Result result = Result.of(pair, response, Studio.setup("hrtf"));
        assertThat(Tables.csv(List.of(result))).contains("\n1000,,,,,", "no sound arrives after 80 ms");
        assertThat(Tables.text(result) + Charts.of(result)).doesNotContain("NaN", "Infinity");
    }

    /** A cardioid's pressure is (1 + cos) / 2, and it points along its object's -Z. */
    @Test
    void aSourcesPatternTurnsWithItsObject() {
        int source = world.tag(world.source(at(0, 0, 0)), "sound", "directivity", new TagValue.Text("cardioid"));
        world.listener(at(0, 0, -2));
        assertThat(world.hear().get(0).absorption().middle()).isCloseTo(0, within(1e-3));
        world.apply(new Rotation(source, new Quat(0, Math.sqrt(0.5), 0, Math.sqrt(0.5))));
        assertThat(world.hear().get(0).absorption().middle()).isCloseTo(0.75, within(0.01));
    }

    private Measurement.Pair pair() throws IOException {
        return new KnownRoom(world.reader.read(world.scene, Instant.EPOCH))
                .pairs(3, 0.2)
                .get(0);
    }
}
