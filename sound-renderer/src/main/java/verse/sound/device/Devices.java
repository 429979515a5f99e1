package verse.sound.device;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.sound.sampled.Mixer;
import verse.Internal;

/** Finds and opens sound devices. */
@Internal
public record Devices(double bufferSeconds, Consumer<String> notices) {
    /** The first is the one that is used unless another is named. */
    public static List<String> names() {
        return Stream.concat(
                        JackOutput.isRunning() ? Stream.of(JackOutput.NAME) : Stream.empty(),
                        JavaSoundOutput.devices().stream().map(Mixer.Info::getName))
                .toList();
    }

    /** Takes a device's name or part of it, or an empty text for the first. */
    public Output open(String name, int channels) throws IOException {
        try {
            if (name.equalsIgnoreCase(JackOutput.NAME) || (name.isEmpty() && JackOutput.isRunning())) {
                return JackOutput.open(channels, bufferSeconds, notices);
            }
            List<Mixer.Info> all = JavaSoundOutput.devices();
            Mixer.Info device = Stream.concat(
                            all.stream().filter(each -> each.getName().equals(name)),
                            all.stream()
                                    .filter(each -> each.getName()
                                            .toLowerCase(Locale.ROOT)
                                            .contains(name.toLowerCase(Locale.ROOT))))
                    .findFirst()
                    .orElseThrow(() ->
                            new IOException("there is no sound device" + (name.isEmpty() ? "" : " '" + name + "'")));
            return JavaSoundOutput.open(device, channels, bufferSeconds);
        } catch (IOException unusable) {
            throw new IOException(
                    unusable.getMessage() + "; -devices lists them, and -out=FILE.wav writes the sound to a file",
                    unusable);
        }
    }
}
