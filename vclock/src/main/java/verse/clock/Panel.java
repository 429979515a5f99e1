package verse.clock;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Vector3d;
import verse.client.Futures;
import verse.client.Session;
import verse.scene.Bounds;
import verse.scene.Conventions;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.scene.Transform;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.GeometryCommand.EdgeCrease;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.GeometryCommand.VertexCrease;
import verse.wire.LayerType;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Scale;
import verse.wire.Precision;
import verse.wire.Vec3;

/** An upright panel that shows the clock's bitmap. It stands on the ground, or above what the world already has. */
final class Panel {
    /** Opens a second, brief session, so that the clock's own does not mirror meshes for ever. */
    interface Surveyor {
        Session connect() throws IOException;
    }

    private static final double WIDTH_IN_EMPTY_WORLD = 4;
    private static final double SHARE_OF_WORLD = 0.55;
    private static final double CLEARANCE_IN_WIDTHS = 0.05;

    private final Session session;
    private final Settings settings;
    private final Surveyor surveyor;

    Panel(Session session, Settings settings, Surveyor surveyor) {
        this.session = session;
        this.settings = settings;
        this.surveyor = surveyor;
    }

    static Session.Builder surveying(Session.Builder options) {
        return options.reconnect(false)
                .precision(Precision.REAL32)
                .interest((node, part) -> part instanceof Transform
                        || (part instanceof GeometryLayer && part.id() == Elements.VERTEX_LAYER));
    }

    /** Makes the panel, unless an object already shows the bitmap. */
    void ensure(int bitmap, BitmapSize size, boolean takenOver) throws IOException {
        if (session.read(scene -> isShown(scene, bitmap))) {
            if (takenOver) {
                session.send(session.<Command[]>read(scene -> refit(scene, bitmap, size)));
            }
            return;
        }
        Bounds world;
        try (Session survey = surveyor.connect()) {
            Futures.get(survey.settled());
            world = survey.read(Panel::bounds);
        }
        int mesh = mesh((double) size.height() / size.width());
        int material = material(bitmap);
        int object = Futures.get(session.createNode(NodeType.OBJECT, settings.name() + "-panel"));
        boolean alone = world.diagonal() == 0;
        double width = alone ? WIDTH_IN_EMPTY_WORLD : SHARE_OF_WORLD * world.diagonal();
        Vector3d foot = alone
                ? new Vector3d()
                : world.center(new Vector3d()).setComponent(1, world.max().y());
        session.send(
                new Position(
                        object,
                        new Vec3(
                                foot.x,
                                foot.y + CLEARANCE_IN_WIDTHS * width,
                                alone ? 0 : world.min().z())),
                new Scale(object, new Vec3(width, width, width)),
                new Link(object, Command.ANY, material, Conventions.MATERIAL, 0),
                new Link(object, Command.ANY, mesh, Conventions.GEOMETRY, 0));
    }

    private int mesh(double height) throws IOException {
        int mesh = Futures.get(session.createNode(NodeType.GEOMETRY, settings.name() + "-mesh"));
        int u = Futures.get(session.create(new GeometryLayerCreate(
                        mesh, Command.ANY, Conventions.UV_LAYERS.get(0), LayerType.CORNER_REAL)))
                .id();
        int v = Futures.get(session.create(new GeometryLayerCreate(
                        mesh, Command.ANY, Conventions.UV_LAYERS.get(1), LayerType.CORNER_REAL)))
                .id();
        session.send(
                corners(mesh, height),
                Elements.polygons(mesh, 0, 0, 1, 2, 3),
                Elements.from(mesh, u, LayerType.CORNER_REAL, 0, 0, 1, 1, 0),
                Elements.from(mesh, v, LayerType.CORNER_REAL, 0, 0, 0, 1, 1),
                // Fully creased, so that subdivision leaves it a rectangle.
                new VertexCrease(mesh, "", 0xffff_ffffL),
                new EdgeCrease(mesh, "", 0xffff_ffffL));
        return mesh;
    }

    private int material(int bitmap) throws IOException {
        int material = Futures.get(session.createNode(NodeType.MATERIAL, settings.name() + "-material"));

        int mapping = add(material, new Fragment.Geometry(Conventions.UVS));
        int texture = add(material, new Fragment.Texture(bitmap, layers(), true, mapping));
        add(material, new Fragment.Output(Conventions.COLOR_OUTPUT, texture, texture));
        return material;
    }

    /** Clockwise from the top left, as seen from +Z. */
    private static Elements corners(int mesh, double height) {
        return Elements.vertices(mesh, 0, -0.5, height, 0, 0.5, height, 0, 0.5, 0, 0, -0.5, 0, 0);
    }

    private Fragment.Channels layers() {
        return settings.drawnLayers().equals(List.of(Settings.ALPHA))
                ? new Fragment.Channels(Settings.ALPHA, Settings.ALPHA, Settings.ALPHA)
                : Conventions.COLORS;
    }

    /** An earlier run's panel stays where it is, and gets this clock's shape and layers. */
    private Command[] refit(Scene scene, int bitmap, BitmapSize size) {
        List<Command> changes = new ArrayList<>();
        for (ObjectNode object : scene.nodes(ObjectNode.class)) {
            for (MaterialNode material : Placement.linked(scene, object, Conventions.MATERIAL, MaterialNode.class)) {
                for (FragmentSet set : material.fragments()) {
                    if (material.name().equals(settings.name() + "-material")
                            && set.fragment() instanceof Fragment.Texture old
                            && old.bitmap() == bitmap) {
                        changes.add(new FragmentSet(
                                material.id(), set.id(), new Fragment.Texture(bitmap, layers(), true, old.mapping())));
                        Placement.linked(scene, object, Conventions.GEOMETRY, GeometryNode.class).stream()
                                .filter(mesh -> mesh.name().equals(settings.name() + "-mesh"))
                                .forEach(
                                        mesh -> changes.add(corners(mesh.id(), (double) size.height() / size.width())));
                    }
                }
            }
        }
        return changes.toArray(Command[]::new);
    }

    private int add(int material, Fragment fragment) throws IOException {
        return Futures.get(session.create(new FragmentSet(material, Command.ANY, fragment)))
                .id();
    }

    private static boolean isShown(Scene scene, int bitmap) {
        return scene.nodes(ObjectNode.class).stream()
                .flatMap(object -> Placement.linked(scene, object, Conventions.MATERIAL, MaterialNode.class).stream())
                .flatMap(material -> material.fragments().stream())
                .anyMatch(set -> set.fragment() instanceof Fragment.Texture texture && texture.bitmap() == bitmap);
    }

    private static Bounds bounds(Scene scene) {
        Bounds all = new Bounds();
        Map<GeometryNode, Bounds> ofMesh = new HashMap<>();
        for (Placement placement : Placement.all(scene)) {
            placement
                    .meshes(scene)
                    .forEach(mesh -> all.include(ofMesh.computeIfAbsent(mesh, Bounds::of), placement.toWorld()));
        }
        return all;
    }
}
