package verse.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import verse.acoustics.Bands;
import verse.sound.dsp.Audio;
import verse.sound.file.WavWriter;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Room;
import verse.sound.uvsrp.SoundPath;

/** Paths that circle the listener and swing in and out, the same for both renderers. */
record SoundScene(int sources, int paths) {
    /** A second of noise, which every source loops. */
    static float[] noise() {
        Random random = new Random(1);
        float[] samples = new float[Audio.RATE];
        for (int frame = 0; frame < samples.length; frame++) {
            samples[frame] = 0.1f * (random.nextFloat() - 0.5f);
        }
        return samples;
    }

    SoundPath path(int id, double seconds) {
        int order = id < sources ? 0 : 1 + id % 3;
        double azimuth = 137.5 * id + (id % 2 == 0 ? 40 : -55) * seconds;
        double elevation = 50 * Math.sin(id + 0.3 * seconds);
        double metres = 5 + id % 37 + 2 * Math.sin(2 * id + seconds);
        Bands absorption =
                order == 0 ? Bands.ZERO : Bands.from(band -> 1 - Math.pow(0.97 - 0.004 * band * (1 + id % 11), order));
        return new SoundPath(id, id % sources, order, azimuth % 360, elevation, metres, absorption);
    }

    List<Message> opening(Path sound) {
        List<Message> messages = new ArrayList<>(List.of(new Room(2000, 1000, Bands.all(0.2)).toMessage()));
        messages.addAll(moves(0));
        for (int source = 0; source < sources; source++) {
            messages.addAll(List.of(
                    Message.of("/source/open", source, sound.toString()),
                    Message.of("/source/loop", source, 1),
                    Message.of("/source/play", source)));
        }
        return messages;
    }

    List<Message> moves(double seconds) {
        return IntStream.range(0, paths)
                .mapToObj(id -> path(id, seconds).toMessage())
                .toList();
    }

    static Path writeNoise(Path sound) throws IOException {
        try (WavWriter file = new WavWriter(sound, 1)) {
            file.write(new float[][] {noise()}, Audio.RATE);
        }
        return sound;
    }
}
