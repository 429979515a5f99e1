package verse.sound;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import verse.Decimals;
import verse.FileSupport;
import verse.cli.ConnectionOptions;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.client.Futures;
import verse.client.Interest;
import verse.client.Session;
import verse.formats.sound.AudioUpload;
import verse.formats.sound.SoundFiles;
import verse.formats.sound.SoundReader;
import verse.scene.AudioNode;
import verse.sound.dsp.Audio;
import verse.sound.source.SoundSender;

/** Putting a sound file into the world. */
final class SendOptions {
    private static final int MAX_NAME_BYTES = 511;

    @Option(
            names = "-put",
            paramLabel = "FILE",
            order = 50,
            description = "Store a sound in the buffers of an audio node, and exit.")
    @Nullable
    Path stored;

    @Option(
            names = "-stream",
            paramLabel = "FILE",
            order = 51,
            description = "Send a sound live to the stream of an audio node.")
    @Nullable
    Path streamed;

    @Option(
            names = "-node",
            paramLabel = "NAME",
            order = 52,
            description = "That node (default: a new one, named after the file).")
    @Nullable
    String node;

    boolean isWanted() {
        return stored != null || streamed != null;
    }

    void check(RenderOptions render) {
        if ((stored != null && streamed != null)
                || (isWanted() && (render.replay != null || render.out != null || !render.files.isEmpty()))) {
            throw new Tool.UsageException("-put and -stream each run alone, and render nothing");
        }
        if (node != null
                && (!isWanted() || node.isEmpty() || node.getBytes(StandardCharsets.UTF_8).length > MAX_NAME_BYTES)) {
            throw new Tool.UsageException(
                    "-node goes with -put or -stream, and needs a name of 1 to " + MAX_NAME_BYTES + " bytes");
        }
    }

    void run(ConnectionOptions connection, RenderOptions render) throws IOException {
        Path file = requireNonNull(stored != null ? stored : streamed);
        try (SoundReader reader = SoundFiles.openNamed(file);
                Session session = connection.connect(
                        "sound-renderer",
                        options -> options.interest(Interest.OUTLINE).reconnect(false))) {
            String name = node != null ? node : FileSupport.stem(file);
            Futures.get(session.settled());
            if (node == null
                    && stored != null
                    && session.read(scene -> scene.named(name, AudioNode.class).isPresent())) {
                throw new IOException("the world has an audio node '" + name
                        + "' already; -node=NAME replaces that node's sound, or makes another");
            }
            SoundSender sender = new SoundSender(session, name);
            String address = "://" + connection.address() + "/" + name.replace("%", "%25");
            if (stored != null) {
                long frames = new AudioUpload(session, sender.node()).store(reader);
                System.out.println(Terminal.safe(
                        "stored " + Decimals.format(frames / reader.format().rate(), 2) + " s as verse_ab" + address));
            } else {
                System.out.println(Terminal.safe("streaming to verse_as" + address));
                long most = Math.round(render.seconds().orElse(Double.MAX_VALUE) * Audio.RATE);
                sender.stream(
                        () -> SoundFiles.openNamed(file),
                        render.loop,
                        most,
                        problem -> Tool.say(file + ": " + problem));
            }
        }
    }
}
