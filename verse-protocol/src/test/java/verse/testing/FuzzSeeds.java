package verse.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import verse.scene.Node;
import verse.vml.Vml;

/** Writes the inputs that the fuzzer starts from into a folder's {@code datagram}, {@code stream} and {@code vml}. */
public final class FuzzSeeds {
    private FuzzSeeds() {}

    public static void main(String[] args) throws IOException {
        Path datagrams = Files.createDirectories(Path.of(args[0], "datagram"));
        for (byte[] seed : datagrams()) {
            Files.write(datagrams.resolve("seed" + Arrays.hashCode(seed)), seed);
        }
        Path streams = Files.createDirectories(Path.of(args[0], "stream"));
        for (byte[] seed : datagrams()) {
            Files.write(streams.resolve("seed" + Arrays.hashCode(seed)), RawStream.frame(4, seed));
        }
        Path scenes = Files.createDirectories(Path.of(args[0], "vml"));
        for (Node node : RandomScenes.make(1).nodes()) {
            Path file = scenes.resolve(node.type() + ".vml");
            Vml.write(List.of(node), file);
            Files.writeString(file, Files.readString(file).replaceAll("( *<[vp]>.*\n)( *<[vp]>.*\n)++", "$1"));
        }
    }

    public static List<byte[]> datagrams() {
        Stream<JsonNode> commands = Recordings.read("host-transcript.jsonl").stream()
                .flatMap(step -> step.get("sends").valueStream());
        Stream<JsonNode> others = Stream.of("commands.jsonl", "session.json")
                .flatMap(name -> Recordings.read(name).stream())
                .flatMap(each -> each.findValues("hex").stream());
        return Stream.concat(commands, others)
                .map(hex -> Recordings.bytes(hex).array())
                .toList();
    }
}
