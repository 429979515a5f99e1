package verse.viewer.edit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.formats.model.Trs;
import verse.formats.world.Transaction;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.viewer.material.BaseColour;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Light;
import verse.wire.ObjectCommand.Position;
import verse.wire.Vec3;

/** The objects that a user can add. */
@Internal
public enum Additions {
    BOX("box"),
    LIGHT("light"),
    SOURCE("sound source"),
    LISTENER("listener");

    private static final int MAX_STEM = 120;
    private static final double BOX_ROUGHNESS = 0.7;

    public final String title;

    Additions(String title) {
        this.title = title;
    }

    /** Adds one at a place, and returns its id. A box's side is {@code size}, and a light is white from twice as far. */
    public int add(Transaction transaction, Vector3dc place, double size) throws IOException {
        Draft draft = new Draft();
        String name = transaction.session.read(scene -> freeName(scene, this == SOURCE ? "source" : title));
        int object = draft.node(NodeType.OBJECT, name);
        draft.add(new Position(object, Trs.vec(place)));
        switch (this) {
            case BOX -> {
                draft.link(object, cube(draft, name, size), Conventions.GEOMETRY, 0);
                draft.link(object, material(draft, name, new Vec3(0.8, 0.8, 0.8)), Conventions.MATERIAL, 0);
            }
            case LIGHT -> draft.add(new Light(object, Trs.vec(new Vector3d(4 * size * size))));
            case LISTENER -> draft.create(new TagGroupCreate(object, Command.ANY, Conventions.LISTENER));
            case SOURCE -> {}
        }
        return requireNonNull(transaction.create(draft.scene()).get(object));
    }

    /** The name, or if an object has it the first free one with a number. */
    static String freeName(Scene scene, String wanted) {
        Set<String> taken =
                scene.nodes(ObjectNode.class).stream().map(Node::name).collect(Collectors.toSet());
        String stem = wanted.substring(0, Math.min(MAX_STEM, wanted.length())).replaceFirst("\\.\\d{3}$", "");
        return Stream.concat(
                        Stream.of(wanted),
                        Stream.iterate(1, number -> number + 1)
                                .map(number -> String.format(Locale.ROOT, "%s.%03d", stem, number)))
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
    }

    static int material(Draft draft, String name, Vec3 colour) {
        int node = draft.node(NodeType.MATERIAL, name);
        BaseColour.set(
                draft.scene(), draft.scene().node(node, MaterialNode.class).orElseThrow(), colour);
        int roughness = draft.fragment(node, new Fragment.Color(Trs.vec(new Vector3d(BOX_ROUGHNESS))));
        draft.fragment(node, new Fragment.Output(Conventions.ROUGHNESS_OUTPUT, roughness, roughness));
        return node;
    }

    private static int cube(Draft draft, String name, double side) {
        int mesh = draft.node(NodeType.GEOMETRY, name);
        draft.sharpen(mesh);
        draft.add(
                Elements.vertices(
                        mesh,
                        0,
                        IntStream.range(0, 24)
                                .mapToDouble(at -> side * ((((at / 3) >> (2 - at % 3)) & 1) - 0.5))
                                .toArray()),
                Elements.polygons(mesh, 0, 3, 7, 5, 1, 6, 2, 0, 4, 7, 6, 4, 5, 2, 3, 1, 0, 2, 6, 7, 3, 1, 5, 4, 0));
        return mesh;
    }
}
