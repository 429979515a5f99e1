package verse.script.world;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.cli.Terminal;
import verse.client.Futures;
import verse.client.Session;
import verse.formats.sound.SoundFiles;
import verse.formats.world.Transducers;
import verse.formats.world.WorldEdit;
import verse.scene.AudioNode;
import verse.scene.Conventions;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.scene.TagName;
import verse.script.data.Block;
import verse.script.sync.Sync;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.TagValue;

/** Sources and listeners. Blender has no name for them, so they are read from the mirror and changed on the host. */
@Internal
public final class Sounds {
    /** By this a file is known again, so that neither a second source nor a second run stores it twice. */
    private static final TagName DIGEST = new TagName(Conventions.SOUND, "sha256");

    private final Sync sync;
    private final Consumer<String> warnings;

    public Sounds(Sync sync, Consumer<String> warnings) {
        this.sync = sync;
        this.warnings = warnings;
    }

    public static void check(Path file) throws IOException {
        SoundFiles.openNamed(file).close();
    }

    public void addSource(Block object, Path file) throws IOException {
        Session session = sync.caughtUp();
        sync.nodeOf(object);
        int audio = stored(session, file);
        change(object, (node, edit) -> {
            List<AudioNode> earlier = session.read(scene -> sounds(scene, node));
            if (earlier.size() != 1 || earlier.get(0).id() != audio) {
                Transducers.play(node, audio, edit);
            }
            earlier.stream()
                    .filter(sound -> sound.id() != audio)
                    .forEach(sound -> warnings.accept(
                            "the earlier sound of '" + node.name() + "' stays in the world as '" + sound.name() + "'"));
        });
    }

    public void removeSource(Block object) throws IOException {
        change(object, Transducers::silence);
    }

    public void addListener(Block object) throws IOException {
        change(object, (node, edit) -> {
            List<String> others = sync.session().read(scene -> Transducers.listen(scene, node, edit));
            if (!others.isEmpty()) {
                warnings.accept("the world has other listeners, " + Terminal.some(others)
                        + "; the sound renderer's -listener=NAME chooses one");
            }
        });
    }

    public void removeListener(Block object) throws IOException {
        change(
                object,
                (node, edit) -> node.tagGroup(Conventions.LISTENER)
                        .ifPresent(group -> edit.add(new PartDestroy(node.id(), group.kind(), group.id()))));
    }

    public List<Block> sources() throws IOException {
        return objects(node -> !node.links(Conventions.AUDIO).isEmpty());
    }

    public List<Block> listeners() throws IOException {
        return objects(node -> node.tagGroup(Conventions.LISTENER).isPresent());
    }

    /** The setting that counts, as the sound renderer finds it: the object's, or else its sound's. Null is neither. */
    public @Nullable Object setting(Block object, String name) throws IOException {
        TagName tag = new TagName(Conventions.SOUND, name);
        TagValue value = object.tags.get(tag) instanceof TagValue own ? own : null;
        if (value == null) {
            int id = sync.nodeOf(object);
            value = sync.session()
                    .read(scene -> scene.node(id, ObjectNode.class)
                            .flatMap(node -> sounds(scene, node).stream().findFirst())
                            .flatMap(tag::of))
                    .orElse(null);
        }
        if (value == null) {
            return null;
        }
        Surfaces.check(tag, value);
        return tag.equals(Conventions.DIRECTIVITY) ? ((TagValue.Text) value).value() : Conventions.soundSetting(value);
    }

    private List<Block> objects(Predicate<ObjectNode> test) throws IOException {
        return sync.blocksOf(sync.caughtUp()
                .read(scene -> scene.nodes(ObjectNode.class).stream()
                        .filter(test)
                        .map(Node::id)
                        .toList()));
    }

    private void change(Block object, BiConsumer<ObjectNode, WorldEdit> plan) throws IOException {
        Session session = sync.caughtUp();
        int id = sync.nodeOf(object);
        WorldEdit edit = new WorldEdit();
        boolean there = session.read(scene -> scene.node(id, ObjectNode.class).map(node -> {
                    plan.accept(node, edit);
                    return node;
                }))
                .isPresent();
        if (!there) {
            throw new IOException("somebody has just removed " + object);
        }
        edit.apply(session);
        // A copy of the object that is made next has to have this too.
        sync.caughtUp();
    }

    private static List<AudioNode> sounds(Scene scene, ObjectNode object) {
        return Placement.linked(scene, object, Conventions.AUDIO, AudioNode.class);
    }

    private static int stored(Session session, Path file) throws IOException {
        String digest = digest(file);
        Optional<Integer> known = session.read(scene -> scene.nodes(AudioNode.class).stream()
                .filter(node -> DIGEST.text(node, "").equals(digest))
                .map(Node::id)
                .findFirst());
        if (known.isPresent()) {
            return known.get();
        }
        int audio = Transducers.store(session, file).node();
        Futures.get(session.setTag(audio, DIGEST.group(), DIGEST.name(), new TagValue.Text(digest)));
        return audio;
    }

    private static String digest(Path file) throws IOException {
        try (InputStream bytes = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            new DigestInputStream(bytes, digest).transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
