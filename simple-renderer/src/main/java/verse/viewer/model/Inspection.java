package verse.viewer.model;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.client.Avatars;
import verse.formats.model.Trs;
import verse.formats.room.Absorptions;
import verse.formats.room.MaterialTable;
import verse.scene.AudioNode;
import verse.scene.Clip;
import verse.scene.Conventions;
import verse.scene.GeometryNode;
import verse.scene.MaterialChoice;
import verse.scene.MaterialNode;
import verse.scene.MeshInstance;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.scene.TagName;
import verse.viewer.material.BaseColour;
import verse.wire.Command;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Position;
import verse.wire.TagValue;
import verse.wire.Vec3;

/**
 * What the panels and the handles need to know of the selected object.
 *
 * @param transform the commands that set its position, rotation and scale as they are
 * @param animated whether a clip overrides those
 * @param acoustics its own acoustic material, for one that has a mesh and no material
 * @param sound the name of its audio node, or empty
 */
@Internal
public record Inspection(
        int id,
        String name,
        List<Command> transform,
        Trs local,
        Matrix4dc parentToWorld,
        Matrix4dc toWorld,
        boolean animated,
        boolean hidden,
        boolean avatar,
        Vec3 light,
        boolean solid,
        List<Material> materials,
        String acoustics,
        String sound,
        double gain,
        Map<TagName, TagValue> tags) {
    /** One of its materials, and how many objects have that. */
    public record Material(int id, String name, Vec3 colour, String acoustics, long users) {}

    public static Optional<Inspection> of(Scene scene, int id, @Nullable Instant time) {
        List<Matrix4dc> path = new ArrayList<>(List.of(new Matrix4d()));
        for (Placement placement : scene.node(id).isPresent() ? Placement.at(scene, time) : List.<Placement>of()) {
            path.subList(placement.depth() + 1, path.size()).clear();
            if (placement.object().id() == id) {
                return Optional.of(of(scene, placement, path.get(placement.depth())));
            }
            path.add(placement.toWorld());
        }
        return Optional.empty();
    }

    public Vector3d place() {
        return toWorld.getTranslation(new Vector3d());
    }

    /** The command that puts it at a place in the world. */
    public Command movedTo(Vector3dc place) {
        return new Position(
                id, Trs.vec(parentToWorld.invertAffine(new Matrix4d()).transformPosition(place, new Vector3d())));
    }

    private static Inspection of(Scene scene, Placement placement, Matrix4dc parent) {
        ObjectNode object = placement.object();
        Optional<MeshInstance> mesh = Placement.linked(scene, object, Conventions.GEOMETRY, GeometryNode.class).stream()
                .findFirst()
                .map(found ->
                        new MeshInstance(object, placement.toWorld(), found, new MaterialChoice(scene, object, found)));
        List<MaterialNode> materials =
                mesh.map(found -> found.choice().materials()).orElse(List.of());
        List<String> acoustics =
                mesh.map(new Absorptions(MaterialTable.EMPTY, problem -> {})::of).orElse(List.of()).stream()
                        .map(Inspection::describe)
                        .toList();
        Map<Integer, Long> users = materials.isEmpty()
                ? Map.of()
                : scene.nodes(ObjectNode.class).stream()
                        .flatMap(each -> each.links().stream().map(Link::linked).distinct())
                        .collect(Collectors.groupingBy(linked -> linked, Collectors.counting()));
        Optional<AudioNode> audio = Placement.linked(scene, object, Conventions.AUDIO, AudioNode.class).stream()
                .findFirst();
        Map<TagName, TagValue> tags = TagName.all(object);
        tags.keySet().removeIf(tag -> tag.group().equals(Conventions.LOADED_FROM));
        Clip clip = placement.clip();
        return new Inspection(
                object.id(),
                object.name(),
                object.transform().content().map(Command.class::cast).toList(),
                Trs.of(object.transform()),
                parent,
                placement.toWorld(),
                clip != null && clip.places(object),
                object.isHidden(),
                Avatars.isAvatar(object),
                object.light(),
                mesh.isPresent(),
                IntStream.range(0, materials.size())
                        .mapToObj(at -> {
                            MaterialNode material = materials.get(at);
                            return new Material(
                                    material.id(),
                                    material.name(),
                                    BaseColour.of(material),
                                    acoustics.get(at),
                                    users.getOrDefault(material.id(), 1L));
                        })
                        .distinct()
                        .toList(),
                acoustics.isEmpty() ? "" : acoustics.get(0),
                audio.map(node -> node.name().isEmpty() ? "unnamed" : node.name())
                        .orElse(""),
                Conventions.GAIN.number(
                        object,
                        audio.map(node -> Conventions.GAIN.number(node, 1)).orElse(1.0)),
                tags);
    }

    private static String describe(Absorptions.Found found) {
        return found.preset().isEmpty()
                ? (found.kind() == Absorptions.Kind.DEFAULT ? "default" : "own numbers")
                : found.preset() + (found.kind() == Absorptions.Kind.GUESS ? " (guessed)" : "");
    }
}
