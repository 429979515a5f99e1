package verse.vml;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import verse.scene.BitmapNode;
import verse.scene.Scene;
import verse.wire.Codec;

/** A Jazzer target. Any file is refused with a message, or gives a scene that can be sent, saved and read again. */
public final class VmlFuzz {
    private VmlFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Path file = Files.write(Files.createTempFile("fuzz", ".vml"), input);
        Scene scene;
        try {
            scene = Vml.read(file);
        } catch (IOException refused) {
            assertThat(refused).hasMessageStartingWith(file + ":");
            return;
        } finally {
            Files.delete(file);
        }
        scene.describe().limit(1000).forEach(Codec::check);
        if (scene.nodes(BitmapNode.class).stream()
                .allMatch(bitmap -> bitmap.size().pixels() < 1 << 16)) {
            StringWriter saved = new StringWriter();
            SceneXml.write(scene.nodes(), new XmlOutput(saved));
            assertThat(SceneXml.read(new XmlInput(new StringReader(saved.toString()), "saved", warning -> {}))
                            .nodes())
                    .hasSameSizeAs(scene.nodes());
        }
    }
}
