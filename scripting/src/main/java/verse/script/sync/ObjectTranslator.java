package verse.script.sync;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.scene.Conventions;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.script.data.Library;
import verse.script.data.Placing;
import verse.script.data.SceneSettings;
import verse.script.data.Skeleton;
import verse.wire.Command;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Light;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.LinkDestroy;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.ObjectCommand.Scale;
import verse.wire.Quat;
import verse.wire.Vec3;

/** An object's place, light and links. Blender's Z is up, and Verse's Y. */
final class ObjectTranslator implements Translator {
    /** The reference to a mesh. All other data is under {@code data}. */
    static final String MESH = "mesh";

    /** A new node's place. The mirror's could be one that another program has given it since. */
    static final List<Object> UNMOVED = List.of(Vec3.ZERO, Quat.IDENTITY, new Vec3(1, 1, 1));

    private static final int MAX_MATERIALS = 64;

    private final Library library;
    private final NodeBindings bindings;

    ObjectTranslator(Library library, NodeBindings bindings) {
        this.library = library;
        this.bindings = bindings;
    }

    @Override
    public void send(NodeBinding binding, Node node, int changes, List<Command> commands) {
        Block block = binding.block;
        if ((changes & Block.PLACE) != 0) {
            List<Object> place = place(block);
            List<Command> all = List.of(
                    new Position(node.id(), (Vec3) place.get(0)),
                    new Rotation(node.id(), (Quat) place.get(1)),
                    new Scale(node.id(), (Vec3) place.get(2)));
            List<Object> was = binding.place.isEmpty() ? place((ObjectNode) node) : binding.place;
            IntStream.range(0, 3)
                    .filter(part -> !place.get(part).equals(was.get(part)))
                    .forEach(part -> commands.add(all.get(part)));
            binding.place = place;
        }
        if ((changes & Block.DETAIL) == 0) {
            return;
        }
        if (!light(block).equals(binding.light)) {
            binding.light = light(block);
            commands.add(new Light(node.id(), binding.light));
        }
        if (isHidden(block) != binding.hidden) {
            binding.hidden = !binding.hidden;
            commands.add(new Hide(node.id(), binding.hidden));
        }
        Set<Link> wanted = links(binding);
        Set<Link> missing = new LinkedHashSet<>(wanted);
        for (Link link : ((ObjectNode) node).links()) {
            Link plain = plain(block, link);
            if (!missing.remove(plain) && binding.links.contains(plain) && !wanted.contains(plain)) {
                commands.add(new LinkDestroy(node.id(), link.id()));
            }
        }
        missing.stream().filter(link -> !binding.links.contains(link)).forEach(commands::add);
        binding.links = wanted;
    }

    @Override
    public void receive(NodeBinding binding, Node node, int changes, Scene scene) {
        ObjectNode object = (ObjectNode) node;
        Block block = binding.block;
        if ((changes & Block.DETAIL) != 0) {
            block.refer(
                    MESH,
                    Stream.concat(object.links(Displays.CAGE).stream(), object.links(Conventions.GEOMETRY).stream())
                            .map(link -> bindings.block(link.linked(), Kind.MESH))
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElse(null));
            binding.displayed = object.links().stream()
                    .anyMatch(link -> link.label().equals(Displays.CAGE) || Displays.leadsToOne(link));
            receiveLight(binding, object);
            receiveMaterials(block, object);
            if (object.isHidden() != binding.hidden) {
                binding.hidden = object.isHidden();
                block.set("restrictDisplay", binding.hidden && isInView(block) ? 1 : 0);
            }
            Set<Block> children = object.links(Conventions.CHILD).stream()
                    .map(link -> bindings.block(link.linked(), Kind.OBJECT))
                    .filter(Objects::nonNull)
                    .collect(Collectors.toSet());
            children(block)
                    .filter(child ->
                            bindings.of(child) != null && child.pendingChanges() == 0 && !children.contains(child))
                    .forEach(child -> child.refer("parent", null));
            children.stream()
                    .filter(child -> child.pendingChanges() == 0 && !descends(block, child))
                    .forEach(child -> child.refer("parent", block));
            binding.links = links(binding);
        }
        if ((changes & Block.PLACE) != 0 && !place(object).equals(binding.place)) {
            Vec3 at = object.transform().position().value();
            Quat turn = object.transform().rotation().value();
            Vec3 size = object.transform().scale();
            Quaterniond rotation = new Quaterniond(turn.x(), -turn.z(), turn.y(), turn.w());
            Placing.setInParent(
                    block,
                    new Placing.Parts(
                            new Vector3d(at.x(), -at.z(), at.y()),
                            rotation.lengthSquared() > 0 ? rotation.normalize() : rotation.identity(),
                            new Vector3d(size.x(), size.z(), size.y())));
            binding.place = place(block);
        }
    }

    @Override
    public void rejoin(NodeBinding binding, NodeBinding.Sent before, Node node) {
        ObjectNode object = (ObjectNode) node;
        binding.light = binding.block.reference("data") == null ? Vec3.ZERO : object.light();
        binding.hidden = object.isHidden();
        binding.links = object.links().stream()
                .map(link -> plain(binding.block, link))
                .filter(link -> binding.links.contains(link) || before.links().contains(link))
                .collect(Collectors.toSet());
    }

    /** Whether a link is one that stands for something of the block's. */
    static boolean isOwn(NodeBinding binding, Link link) {
        return binding.links.contains(plain(binding.block, link));
    }

    /** A light that another program made or changed becomes a lamp of that colour. */
    private void receiveLight(NodeBinding binding, ObjectNode object) {
        Block block = binding.block;
        Vec3 light = object.light();
        boolean lost = !light.equals(Vec3.ZERO) && block.reference("data") == null;
        if (lost && block.reference(MESH) == null) {
            Block known = library.find(Kind.LAMP, block.name());
            block.refer(
                    "data",
                    known != null && known.users().isEmpty() && bindings.of(known) == null
                            ? known
                            : library.create(Kind.LAMP, block.name()));
        }
        Block lamp = block.reference("data");
        if (lamp != null
                && lamp.kind == Kind.LAMP
                && lamp.pendingChanges() == 0
                && (lost || !light.equals(binding.light))
                && !light.equals(light(block))) {
            double energy = Math.max(light.x(), Math.max(light.y(), light.z()));
            lamp.set("energy", energy);
            if (energy > 0) {
                Map.of("R", light.x(), "G", light.y(), "B", light.z())
                        .forEach((name, value) -> lamp.set(name, value / energy));
            }
        }
        binding.light = light(block);
    }

    /** Links that the mesh's own materials do not account for become the mesh's if it has none, or else the object's. */
    private void receiveMaterials(Block block, ObjectNode object) {
        Map<Integer, Block> linked = new TreeMap<>();
        for (Link link : object.links()) {
            Block material = bindings.block(link.linked(), Kind.MATERIAL);
            if (material != null) {
                linked.putIfAbsent(
                        link.target() >= 0 && link.target() < MAX_MATERIALS ? link.target() : linked.size(), material);
            }
        }
        Block mesh = block.reference(MESH);
        if (mesh != null && !linked.isEmpty() && !linked.equals(materials(block))) {
            Block holder = slots(mesh).isEmpty() && mesh.users().size() == 1 ? mesh : block;
            linked.forEach((slot, material) -> holder.refer("material" + slot, material));
            block.set("colbits", holder.equals(block) ? 0xffff : 0);
        }
    }

    private Set<Link> links(NodeBinding binding) {
        Block block = binding.block;
        Set<Link> links = new LinkedHashSet<>();
        materials(block)
                .forEach((slot, material) -> links.add(
                        new Link(binding.node, Command.ANY, bindings.node(material), Conventions.MATERIAL, slot)));
        links.add(new Link(
                binding.node,
                Command.ANY,
                bindings.node(shape(block)),
                binding.displayed ? Displays.CAGE : Conventions.GEOMETRY,
                0));
        children(block)
                .forEach(child -> links.add(new Link(
                        binding.node, Command.ANY, bindings.node(child), Conventions.CHILD, carrier(block, child))));
        links.removeIf(link -> link.linked() == Command.NONE);
        return links;
    }

    private static int carrier(Block parent, Block child) {
        int bone = Skeleton.of(parent).indexOf(child.word(Placing.PARENT_BONE));
        return bone < 0 ? Command.NONE : bone;
    }

    /** Only an armature has a say in which bones carry its children. */
    private static Link plain(Block owner, Link link) {
        Block data = owner.reference("data");
        int target = link.label().equals(Conventions.CHILD) && (data == null || data.kind != Kind.ARMATURE)
                ? Command.NONE
                : link.label().equals(Conventions.GEOMETRY) ? 0 : link.target();
        return new Link(link.node(), Command.ANY, link.linked(), link.label(), target);
    }

    /** A 3D text or a curve is shown as a mesh. */
    private static @Nullable Block shape(Block object) {
        Block data = object.reference("data");
        return data != null && (data.kind == Kind.TEXT3D || data.kind == Kind.CURVE)
                ? data.reference(MESH)
                : object.reference(MESH);
    }

    private static Map<Integer, Block> materials(Block object) {
        Block mesh = shape(object);
        Map<Integer, Block> materials = mesh == null ? new TreeMap<>() : slots(mesh);
        slots(object).forEach((slot, material) -> {
            if (!materials.containsKey(slot) || ((long) object.peek("colbits") >> Math.min(15, slot) & 1) != 0) {
                materials.put(slot, material);
            }
        });
        return materials;
    }

    static Map<Integer, Block> slots(Block holder) {
        Map<Integer, Block> slots = new TreeMap<>();
        holder.references().forEach((key, target) -> {
            if (target.kind == Kind.MATERIAL && key.matches("material\\d{1,2}")) {
                slots.put(Integer.parseInt(key.substring("material".length())), target);
            }
        });
        return slots;
    }

    private static Stream<Block> children(Block object) {
        return object.users().stream().filter(user -> object.equals(user.reference("parent")));
    }

    private static boolean descends(Block object, Block from) {
        return Stream.iterate(object, Objects::nonNull, each -> each.reference("parent"))
                .limit(10_000)
                .anyMatch(from::equals);
    }

    private boolean isInView(Block object) {
        return List.of(Objects.toString(object.words().get("scenes"), Library.FIRST_SCENE)
                                .split("\n", -1))
                        .contains(library.scene())
                && SceneSettings.showsLayerOf(library, object);
    }

    private boolean isHidden(Block object) {
        return object.peek("restrictDisplay") != 0 || !isInView(object);
    }

    private static Vec3 light(Block object) {
        Block lamp = object.reference("data");
        double energy = lamp == null || lamp.kind != Kind.LAMP ? 0 : lamp.peek("energy");
        return lamp == null || energy == 0
                ? Vec3.ZERO
                : new Vec3(energy * lamp.peek("R"), energy * lamp.peek("G"), energy * lamp.peek("B"));
    }

    private static List<Object> place(Block object) {
        Placing.Parts parts = Placing.inParent(object);
        Vector3dc at = parts.location();
        Quaterniondc turn = parts.rotation();
        Vector3dc size = parts.size();
        return List.of(
                new Vec3(at.x(), at.z(), 0.0 - at.y()),
                new Quat(turn.x() + 0.0, turn.z() + 0.0, 0.0 - turn.y(), turn.w()),
                new Vec3(size.x(), size.z(), size.y()));
    }

    private static List<Object> place(ObjectNode node) {
        return List.of(
                node.transform().position().value(),
                node.transform().rotation().value(),
                node.transform().scale());
    }
}
