package verse.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import verse.client.Session;
import verse.host.Host;
import verse.scene.Node;
import verse.scene.Scene;
import verse.testing.RandomEdits;
import verse.testing.RandomScenes;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;
import verse.wire.PartCommand.PartCreate;

class JournalTest {
    @TempDir
    Path folder;

    private final List<String> log = new CopyOnWriteArrayList<>();

    @Test
    void aHostKeepsEverythingButAvatarsAndReusesNoId() throws IOException {
        Scene scene = RandomScenes.make(4);
        try (Host host = Host.builder().port(0).world(file()).start();
                Session session = Session.to(host.address()).connect()) {
            session.upload(scene);
        }
        try (Host host = Host.builder().port(0).world(file()).start();
                Session session = Session.to(host.address()).connect()) {
            session.settled().join();
            assertThat(session.<List<Command>>read(RandomScenes::commands))
                    .containsExactlyElementsOf(RandomScenes.commands(scene));
            assertThat(session.avatar()).isEqualTo(scene.nodes().size() + 1);
            assertThat(session.<Integer>read(world -> world.nodes().size()))
                    .isEqualTo(scene.nodes().size() + 1);
        }
    }

    /** The bytes are laid out here by hand, from docs/worlds.md, so that a change of format cannot pass unseen. */
    @Test
    void formatOneStaysReadable() throws IOException {
        byte[] commands = HexFormat.of().parseHex("0a000000050400" + "13000000056e6f74657300");
        ByteBuffer bytes = ByteBuffer.allocate(36 + 8 + commands.length);
        bytes.put("VerseWld".getBytes(StandardCharsets.US_ASCII))
                .putInt(1)
                .putLong(bytes.capacity())
                .putLong(36)
                .putInt(9);
        bytes.putInt(crc(Arrays.copyOf(bytes.array(), 32)))
                .putInt(commands.length)
                .putInt(crc(commands))
                .put(commands);
        Journal journal = Journal.open(Files.write(file(), bytes.array()), log::add);
        journal.close();
        assertThat(journal.scene().nodes()).extracting(Node::toString).containsExactly("text 5 notes");
        assertThat(journal.nextNodeId()).isEqualTo(9);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void aWorldThatChangesWhileItIsRewrittenIsSavedRight(long seed) throws IOException {
        Journal journal = Journal.open(file(), log::add);
        RandomEdits edits = new RandomEdits(seed);
        IntStream.range(0, 3000).forEach(i -> change(journal, edits.next(journal.scene(), 0)));
        journal.beginRewrite();
        while (journal.stepRewrite()) {
            change(journal, edits.next(journal.scene(), 0));
        }
        IntStream.range(0, 50).forEach(i -> change(journal, edits.next(journal.scene(), 0)));
        journal.close();
        assertThat(reopened()).containsExactlyElementsOf(RandomScenes.commands(journal.scene()));
        assertThat(log).isEmpty();
    }

    @Test
    void aSmallEditIsASmallWriteAndHistoryIsDropped() throws IOException {
        Journal journal = Journal.open(file(), log::add);
        change(journal, new NodeCreate(Command.ANY, NodeType.GEOMETRY, false));
        IntStream.range(0, 10).forEach(i -> change(journal, Elements.vertices(0, 0, new double[30_000])));
        journal.close();
        byte[] before = Files.readAllBytes(file());

        Journal again = Journal.open(file(), log::add);
        change(again, Elements.vertices(0, 7, 1, 2, 3));
        again.close();
        byte[] after = Files.readAllBytes(file());
        assertThat(after).hasSize(before.length + 8 + 35);
        assertThat(Arrays.equals(before, 36, before.length, after, 36, before.length))
                .isTrue();

        Journal compacting = new Journal(file(), 0, Saver.MAX_WAITING_BYTES, 0, log::add);
        long turnNs = TimeUnit.MILLISECONDS.toNanos(500);
        long nowNs = System.nanoTime();
        while (compacting.pump(nowNs) - nowNs < turnNs) {
            nowNs = System.nanoTime();
        }
        compacting.close();
        assertThat(Files.size(file())).isBetween(350_000L, 351_000L);
        assertThat(reopened()).isEqualTo(RandomScenes.commands(again.scene()));
    }

    @Test
    void changesThatTheDiskCouldNotTakeAreSavedByARewrite() throws IOException {
        Journal journal = new Journal(file(), Long.MAX_VALUE / 2, 300_000, 0, log::add);
        change(journal, new NodeCreate(Command.ANY, NodeType.GEOMETRY, false));
        Elements large =
                Elements.vertices(0, 0, new Random(1).doubles(3 * 500_000).toArray());
        change(journal, large);
        journal.close();
        assertThat(reopened()).isEqualTo(RandomScenes.commands(journal.scene()));
    }

    @Test
    void aWriteThatWasCutOffIsIgnored() throws IOException {
        List<Command> saved = saveSmallWorld();
        Files.write(file(), new byte[] {0, 0, 9, 9, 1, 2, 3}, java.nio.file.StandardOpenOption.APPEND);
        Files.writeString(folder.resolve("world.new"), "half a draft");
        assertThat(reopened()).isEqualTo(saved);
        assertThat(folder.resolve("world.new")).doesNotExist();
    }

    @Test
    void anyDamageIsReportedAndTheFileLeftAlone() throws IOException {
        saveSmallWorld();
        byte[] whole = Files.readAllBytes(file());
        for (int at = 1; at < 2 * whole.length; at++) {
            byte[] damaged = Arrays.copyOf(whole, Math.min(at, whole.length));
            if (at >= whole.length) {
                damaged[at - whole.length] ^= (byte) (1 << at % 8);
            }
            Files.write(file(), damaged);
            assertThatThrownBy(this::reopened)
                    .hasMessageMatching("cannot use the world .*: it (is damaged|is not a world|has format).*");
            assertThat(file()).hasBinaryContent(damaged);
        }
    }

    @Test
    void oneFileServesOneHostUnderAnyName() throws IOException {
        Journal first = Journal.open(file(), log::add);
        assertThatThrownBy(() -> Journal.open(folder.resolve("./world"), log::add))
                .hasMessageContaining("another host is using it");
        first.close();
        assertThat(reopened()).isEmpty();
    }

    private List<Command> saveSmallWorld() throws IOException {
        Journal journal = Journal.open(file(), log::add);
        change(journal, new NodeCreate(Command.ANY, NodeType.OBJECT, false));
        journal.pump(System.nanoTime());
        change(journal, new NodeName(0, "crate"));
        journal.close();
        return RandomScenes.commands(journal.scene());
    }

    /** Chooses ids, as a host does, and records what takes effect. */
    private static void change(Journal journal, Command request) {
        Command command = request;
        if (request instanceof NodeCreate create) {
            command = new NodeCreate(journal.nextNodeId(), create.type(), false);
        } else if (request instanceof PartCreate<?> create) {
            command = create.withId(journal.scene()
                    .node(create.node())
                    .orElseThrow()
                    .tableFor(create)
                    .freeId());
        }
        if (journal.scene().apply(command).tookEffect()) {
            journal.record(command);
        }
    }

    private List<Command> reopened() throws IOException {
        Journal journal = Journal.open(file(), log::add);
        journal.close();
        return RandomScenes.commands(journal.scene());
    }

    private static int crc(byte[] bytes) {
        java.util.zip.CRC32C crc = new java.util.zip.CRC32C();
        crc.update(bytes);
        return (int) crc.getValue();
    }

    private Path file() {
        return folder.resolve("world");
    }
}
