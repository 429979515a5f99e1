package verse.formats.convert;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Vector3d;
import verse.formats.model.Trs;
import verse.scene.Bounds;
import verse.scene.GeometryNode;
import verse.scene.Lamp;
import verse.scene.MeshInstance;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.wire.ObjectCommand.Light;
import verse.wire.Vec3;

/** Sets the strength of lights for which a file has no unit. */
final class Exposure {
    private Exposure() {}

    /** Together they make a white surface white in the model's middle. One that stands there counts from some way off. */
    static void balance(Scene scene) {
        Bounds all = new Bounds();
        Map<GeometryNode, Bounds> boxes = new HashMap<>();
        MeshInstance.all(scene)
                .forEach(instance ->
                        all.include(boxes.computeIfAbsent(instance.mesh(), Bounds::of), instance.toWorld()));
        List<Placement> lamps = Placement.all(scene).stream()
                .filter(each -> !each.object().light().equals(Vec3.ZERO))
                .toList();
        for (Placement lamp : lamps) {
            double distance = all.isEmpty() || Lamp.of(lamp.object()).kind() == Lamp.Kind.DIRECTIONAL
                    ? 1
                    : Math.max(
                            all.diagonal() / 4,
                            lamp.toWorld().getTranslation(new Vector3d()).distance(all.center(new Vector3d())));
            scene.apply(new Light(
                    lamp.object().id(),
                    Trs.vec(Trs.vector(lamp.object().light()).mul(distance * distance / lamps.size()))));
        }
    }
}
