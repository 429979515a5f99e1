package verse.sound.device;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.sound.sampled.Mixer;
import verse.Internal;

/**
 * Finds and opens sound devices.
 *
 * @param connects whether JACK's ports are connected to those of its card
 */
@Internal
public record Devices(double bufferSeconds, boolean connects, Consumer<String> notices) {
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
                return JackOutput.open(channels, this);
            }
            return name.equalsIgnoreCase(SdlOutput.NAME)
                    ? SdlOutput.open("", channels, bufferSeconds)
                    : openCard(name, channels);
        } catch (IOException unusable) {
            throw new IOException(
                    unusable.getMessage() + "; -devices lists them, and -out=FILE.wav writes the sound to a file",
                    unusable);
        }
    }

    static boolean isNamed(String device, String part) {
        return device.toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT));
    }

    private Output openCard(String name, int channels) throws IOException {
        List<Mixer.Info> all = JavaSoundOutput.devices();
        Mixer.Info device = Stream.concat(
                        all.stream().filter(each -> each.getName().equals(name)),
                        all.stream().filter(each -> isNamed(each.getName(), name)))
                .findFirst()
                .orElseThrow(
                        () -> new IOException("there is no sound device" + (name.isEmpty() ? "" : " '" + name + "'")));
        try {
            return JavaSoundOutput.open(device, channels, bufferSeconds);
        } catch (IOException refused) {
            if (channels <= 2) {
                throw refused;
            }
            try {
                // Java's first device stands for the system's choice, under a name of its own.
                return SdlOutput.open(device.equals(all.get(0)) ? "" : device.getName(), channels, bufferSeconds);
            } catch (IOException too) {
                throw new IOException(refused.getMessage() + " (" + too.getMessage() + ")", too);
            }
        }
    }
}
