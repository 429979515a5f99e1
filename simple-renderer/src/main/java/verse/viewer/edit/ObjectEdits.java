package verse.viewer.edit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import verse.Internal;
import verse.client.Avatars;
import verse.client.Futures;
import verse.client.Session;
import verse.formats.sound.AudioUpload;
import verse.formats.sound.SoundFiles;
import verse.formats.sound.SoundReader;
import verse.formats.world.Removal;
import verse.formats.world.Transaction;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.viewer.material.BaseColour;
import verse.viewer.model.Inspection;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.Motion;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Position;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartKind;
import verse.wire.Precision;
import verse.wire.TagValue;
import verse.wire.Vec3;

/** The edits of one object of the world. */
@Internal
public record ObjectEdits(Transaction transaction, int object) {
    /** Sets what {@code values} makes of the object as it is now. */
    public void set(Function<ObjectNode, Command> values) throws IOException {
        transaction.set(read((scene, node) -> List.of(values.apply(node))));
    }

    /** The same from its place in the world. */
    public void adjust(Function<Inspection, Command> values) throws IOException {
        transaction.set(List.of(values.apply(
                read((scene, node) -> Inspection.of(scene, object, null)).orElseThrow(ObjectEdits::gone))));
    }

    /** The offset is in the parent's space. A speed that the object has stays. */
    public void nudge(double x, double z) throws IOException {
        set(node -> {
            Motion<Vec3> was = node.transform().position();
            Vec3 place =
                    new Vec3(was.value().x() + x, was.value().y(), was.value().z() + z);
            return new Position(
                    object,
                    Precision.REAL64,
                    new Motion<>(was.time(), place, was.speed(), was.acceleration(), was.dragNormal(), was.drag()));
        });
    }

    public void scaleVertices(double factor) throws IOException {
        transaction.set(read((scene, node) ->
                Placement.linked(scene, node, Conventions.GEOMETRY, GeometryNode.class).stream()
                        .flatMap(mesh -> mesh.vertices().content())
                        .<Command>map(run -> Elements.of(
                                run.node(),
                                run.part(),
                                run.type(),
                                IntStream.range(0, run.count()).map(run::id).toArray(),
                                IntStream.range(0, 3 * run.count())
                                        .mapToDouble(at -> factor * run.value(at / 3, at % 3))
                                        .toArray()))
                        .toList()));
    }

    /** Its children go with it, and so does what only they use. */
    public void delete() throws IOException {
        refuseAvatar();
        transaction.destroy(read(
                (scene, node) -> Removal.of(scene, node).stream().map(Node::id).toList()));
    }

    /** Copies it with its children, under the same parent, and returns the copy. The two share their meshes and materials. */
    public int duplicate() throws IOException {
        refuseAvatar();
        Scene copy = read((scene, node) -> {
            Set<ObjectNode> family = new LinkedHashSet<>(List.of(node));
            for (Deque<ObjectNode> waiting = new ArrayDeque<>(family); !waiting.isEmpty(); ) {
                Placement.linked(scene, waiting.remove(), Conventions.CHILD, ObjectNode.class).stream()
                        .filter(child -> !Avatars.isAvatar(child) && family.add(child))
                        .forEach(waiting::add);
            }
            Scene twins = unstamped(family);
            twins.apply(new NodeName(object, Additions.freeName(scene, node.name())));
            return twins;
        });
        int twin = requireNonNull(transaction.copy(copy).get(object));
        transaction.link(
                read((scene, node) -> Removal.linksTo(scene, Set.of(node)).stream()
                        .filter(link -> link.label().equals(Conventions.CHILD))
                        .limit(1)
                        .map(link -> new Link(link.node(), Command.ANY, twin, link.label(), link.target()))
                        .toList()),
                true);
        return twin;
    }

    /**
     * Colours a material, or with {@link Command#NONE} gives the object one.
     *
     * @param alone whether other objects that have the material are to stay as they are
     */
    public void colour(int material, boolean alone, Vec3 colour) throws IOException {
        if (material == Command.NONE) {
            Draft draft = new Draft();
            int made = Additions.material(draft, read((scene, node) -> node.name()), colour);
            transaction.link(
                    List.of(new Link(
                            object,
                            Command.ANY,
                            requireNonNull(transaction.create(draft.scene()).get(made)),
                            Conventions.MATERIAL,
                            0)),
                    true);
            return;
        }
        Optional<FragmentSet> fragment =
                read((scene, node) -> scene.node(material, MaterialNode.class).flatMap(BaseColour::find));
        if (fragment.isPresent()) {
            // A copy has the same fragments in the same order, but perhaps under other ids.
            int own = alone ? unshared(material) : material;
            transaction.set(read((scene, node) -> scene.node(own, MaterialNode.class).flatMap(BaseColour::find).stream()
                    .<Command>map(set -> new FragmentSet(own, set.id(), new Fragment.Color(colour)))
                    .toList()));
        } else {
            replace(material, alone, (copy, node) -> BaseColour.set(copy, node, colour));
        }
    }

    /** Sets the acoustic preset of a material, or with {@link Command#NONE} that of the object. With no name it is taken away. */
    public void preset(int material, boolean alone, Optional<String> name) throws IOException {
        int owner = material == Command.NONE ? object : alone ? unshared(material) : material;
        transaction.tag(owner, Conventions.ABSORPTION, Optional.empty());
        transaction.tag(owner, Conventions.PRESET, name.map(TagValue.Text::new));
    }

    /** The sound is stored in the world. An earlier one goes, unless others play it. */
    public void play(Path file) throws IOException {
        Session session = transaction.session;
        try (SoundReader reader = SoundFiles.openNamed(file)) {
            int audio = Futures.get(session.createNode(NodeType.AUDIO, String.valueOf(file.getFileName())));
            transaction.adopt(List.of(audio));
            new AudioUpload(session, audio).store(reader);
            List<Link> earlier = read((scene, node) -> node.links(Conventions.AUDIO));
            transaction.link(earlier, false);
            transaction.link(List.of(new Link(object, Command.ANY, audio, Conventions.AUDIO, 0)), true);
            transaction.destroy(earlier.stream().map(Link::linked).toList());
        }
    }

    private int unshared(int material) throws IOException {
        return users(material).size() > 1 ? replace(material, true, (copy, node) -> {}) : material;
    }

    /** Puts a changed copy in a material's place, and returns it. */
    private int replace(int material, boolean alone, BiConsumer<Scene, MaterialNode> change) throws IOException {
        Scene copy =
                read((scene, node) -> unstamped(scene.node(material).stream().toList()));
        change.accept(copy, copy.node(material, MaterialNode.class).orElseThrow(ObjectEdits::gone));
        int made = requireNonNull(transaction.copy(copy).get(material));
        for (int user : alone ? List.of(object) : users(material)) {
            transaction.relink(user, material, made);
        }
        if (users(material).isEmpty()) {
            transaction.destroy(List.of(material));
        }
        return made;
    }

    private List<Integer> users(int material) throws IOException {
        return read((scene, node) -> Removal.linksTo(
                        scene, scene.node(material).map(Set::of).orElse(Set.of()))
                .stream()
                .map(Link::node)
                .distinct()
                .toList());
    }

    /** A copy did not come from its original's file, and loading that again is to leave it alone. */
    private static Scene unstamped(Collection<? extends Node> nodes) {
        Scene copy = Transaction.copyOf(nodes);
        copy.nodes()
                .forEach(node -> node.tagGroup(Conventions.LOADED_FROM)
                        .ifPresent(group -> copy.apply(new PartDestroy(node.id(), PartKind.TAG_GROUP, group.id()))));
        return copy;
    }

    private void refuseAvatar() throws IOException {
        if (read((scene, node) -> Avatars.isAvatar(node))) {
            throw new IOException("that is a program's avatar, which comes and goes with the program");
        }
    }

    private <T> T read(BiFunction<Scene, ObjectNode, T> reader) throws IOException {
        return transaction
                .session
                .read(scene -> scene.node(object, ObjectNode.class).map(node -> reader.apply(scene, node)))
                .orElseThrow(ObjectEdits::gone);
    }

    private static IOException gone() {
        return new IOException("somebody has just removed it");
    }
}
