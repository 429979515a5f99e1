package verse.formats.world;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import verse.Internal;
import verse.formats.FileFormat;
import verse.formats.SceneFiles;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.scene.TagName;
import verse.wire.Bytes;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagDestroy;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Light;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartKind;
import verse.wire.TagValue;

/**
 * What a node was when a file was loaded, as hashes. It tells which of the file's nodes it is, and what users have
 * changed since. docs/conventions.md has its bytes.
 *
 * @param tags the hash of each tag's value, by that of its name
 */
@Internal
public record Stamp(long key, int transform, int lightAndHiding, Map<Integer, Integer> tags) {
    private static final int HEAD_BYTES = 16;
    private static final int MAX_TAGS = 60;
    private static final String VML_PREFIX = "v";

    /** The tag for a file's stamps. Its name is a hash, since a path is no business of others in the world. */
    static TagName tagFor(SceneFiles.Imported file) throws IOException {
        Path path = Files.isRegularFile(file.file())
                ? file.file().toRealPath()
                : file.file().toAbsolutePath();
        String digits = HexFormat.of()
                .toHexDigits(hash(path.toString().getBytes(StandardCharsets.UTF_8)))
                .substring(2);
        return new TagName(Conventions.LOADED_FROM, (file.format() == FileFormat.VML ? VML_PREFIX : "m") + digits);
    }

    /** Stamps each node. Those of one type and name are told apart by their order. */
    static void applyTo(Scene scene, TagName tag) {
        Map<String, Integer> seen = new HashMap<>();
        for (Node node : scene.nodes()) {
            String name = node.type() + " " + node.name();
            Map<Integer, Integer> tags = new LinkedHashMap<>();
            TagName.all(node).entrySet().stream()
                    .filter(each -> !each.getKey().equals(tag))
                    .limit(MAX_TAGS)
                    .forEach(each -> tags.put(hash(each.getKey()), hash(each.getValue())));
            long key = hash((seen.merge(name, 1, Integer::sum) + " " + name).getBytes(StandardCharsets.UTF_8));
            Stamp stamp = node instanceof ObjectNode object
                    ? new Stamp(
                            key,
                            hash(object.transform().content().map(value -> Codec.moved(value, 0, 0))),
                            hash(Stream.of(new Light(0, object.light()), new Hide(0, object.isHidden()))),
                            tags)
                    : new Stamp(key, 0, 0, tags);
            Draft.setTag(scene, node, tag, stamp.toTag());
        }
    }

    /** Removes the stamps of VML files, so that one which is loaded and saved stays as it was. */
    public static void removeThoseOfVml(Scene scene) {
        for (Node node : scene.nodes()) {
            node.tagGroup(Conventions.LOADED_FROM).ifPresent(group -> {
                List.copyOf(group.tags()).stream()
                        .filter(tag -> tag.name().startsWith(VML_PREFIX))
                        .forEach(tag -> scene.apply(new TagDestroy(node.id(), group.id(), tag.id())));
                if (group.tags().isEmpty()) {
                    scene.apply(new PartDestroy(node.id(), PartKind.TAG_GROUP, group.id()));
                }
            });
        }
    }

    static Optional<Stamp> of(Node node, TagName tag) {
        if (!(tag.of(node).orElse(null) instanceof TagValue.Blob blob)
                || blob.value().size() < HEAD_BYTES) {
            return Optional.empty();
        }
        ByteBuffer bytes = ByteBuffer.wrap(blob.value().toArray());
        Stamp stamp = new Stamp(bytes.getLong(), bytes.getInt(), bytes.getInt(), new LinkedHashMap<>());
        while (bytes.remaining() >= 2 * Integer.BYTES) {
            stamp.tags.put(bytes.getInt(), bytes.getInt());
        }
        return Optional.of(stamp);
    }

    boolean had(TagName name) {
        return tags.containsKey(hash(name));
    }

    boolean had(TagName name, TagValue value) {
        return Objects.equals(tags.get(hash(name)), hash(value));
    }

    private TagValue toTag() {
        ByteBuffer bytes = ByteBuffer.allocate(HEAD_BYTES + 2 * Integer.BYTES * tags.size())
                .putLong(key)
                .putInt(transform)
                .putInt(lightAndHiding);
        tags.forEach((name, value) -> bytes.putInt(name).putInt(value));
        return new TagValue.Blob(Bytes.copyOf(bytes.array()));
    }

    private static int hash(TagName name) {
        return (int) hash(name.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Ids differ between a file and the world, so they do not count. */
    private static int hash(TagValue value) {
        return value instanceof TagValue.NodeReference || value instanceof TagValue.Animation
                ? 0
                : hash(Stream.of(new Tag(0, 0, 0, "", value)));
    }

    private static int hash(Stream<Command> commands) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        commands.map(Codec::encode).forEach(bytes::writeBytes);
        return (int) hash(bytes.toByteArray());
    }

    private static long hash(byte[] bytes) {
        try {
            return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(bytes))
                    .getLong();
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
