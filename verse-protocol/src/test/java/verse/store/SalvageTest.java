package verse.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.client.Session;
import verse.host.Host;
import verse.scene.Scene;
import verse.testing.RandomScenes;
import verse.wire.Command;

class SalvageTest {
    @TempDir
    Path folder;

    private final Scene scene = RandomScenes.make(7);
    private byte[] whole;
    private int copies;

    @BeforeEach
    void write() throws IOException {
        try (Host host = Host.builder().port(0).world(folder.resolve("world")).start();
                Session session = Session.to(host.address()).connect()) {
            session.upload(scene);
        }
        whole = Files.readAllBytes(folder.resolve("world"));
    }

    @Test
    void aWholeFileIsCopiedWithNoComplaint() throws IOException {
        assertThat(salvage(whole).losses()).isEmpty();
        assertThat(reopened()).containsExactlyElementsOf(RandomScenes.commands(scene));
    }

    @Test
    void oneByteCutOffLosesNoNode() throws IOException {
        Salvage.Result result = salvage(Arrays.copyOf(whole, whole.length - 1));

        assertThat(result.losses().get(0)).contains("the last 1 of its " + whole.length + " bytes");
        assertThat(reopened()).containsExactlyElementsOf(RandomScenes.commands(scene));
        assertThatThrownBy(() -> Journal.open(folder.resolve("damaged"), line -> {}))
                .hasMessageContaining("verse salvage");
    }

    @Test
    void damageAnywhereIsReportedAndCostsLittle() throws IOException {
        Random random = new Random(4);
        List<Command> all = RandomScenes.commands(scene);
        int kept = 0;
        int tries = 150;
        for (int i = 0; i < tries; i++) {
            byte[] damaged = whole.clone();
            int at = i < 8 ? i * 5 : random.nextInt(whole.length);
            for (int end = Math.min(whole.length, at + 1 + random.nextInt(3) * 20); at < end; at++) {
                damaged[at] ^= (byte) (1 + random.nextInt(255));
            }

            assertThat(salvage(damaged).losses()).isNotEmpty();
            Set<Command> read = new HashSet<>(reopened());
            kept += (int) all.stream().filter(read::contains).count();
        }
        assertThat((double) kept / tries / all.size()).isGreaterThan(0.9);
    }

    @Test
    void anotherKindOfFileAndATakenNameAreRefused() {
        assertThatThrownBy(() -> salvage("<vml/>\n".repeat(1000).getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("nothing in it is part of a world");
        assertThatThrownBy(() -> Salvage.copy(folder.resolve("world"), folder.resolve("world")))
                .hasMessageContaining("name a new file");
    }

    private Salvage.Result salvage(byte[] bytes) throws IOException {
        return Salvage.copy(Files.write(folder.resolve("damaged"), bytes), folder.resolve("copy" + ++copies));
    }

    private List<Command> reopened() throws IOException {
        Scene copy = new Scene();
        WorldFile.read(folder.resolve("copy" + copies), new Replay(copy));
        return RandomScenes.commands(copy);
    }
}
