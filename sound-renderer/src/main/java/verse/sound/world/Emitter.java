package verse.sound.world;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.scene.AudioNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.wire.TagValue;

/**
 * A sound in the world.
 *
 * @param key the same for as long as it is the same appearance of the same object
 */
@Internal
public record Emitter(long key, String name, Vector3dc place, String url, double gain, boolean loop, boolean playing) {
    private static final String GROUP = "sound";
    private static final double MAX_GAIN = 1000;

    static Emitter of(long key, Placement placement, AudioNode audio, Scene scene, Consumer<String> problems) {
        ObjectNode object = placement.object();
        ToDoubleFunction<String> setting = name -> Stream.of(object, audio)
                .flatMap(node -> setting(node, name, problems).stream())
                .findFirst()
                .orElse(1.0);
        return new Emitter(
                key,
                object.name(),
                placement.toWorld().getTranslation(new Vector3d()),
                url(audio, scene),
                setting.applyAsDouble("gain"),
                setting.applyAsDouble("loop") != 0,
                setting.applyAsDouble("play") != 0);
    }

    private static Optional<Double> setting(Node node, String name, Consumer<String> problems) {
        try {
            Optional<Double> value = node.tag(GROUP, name).map(tag -> Tags.number(tag, "it"));
            if (value.isPresent() && !(value.get() >= 0 && value.get() <= MAX_GAIN)) {
                throw new IllegalArgumentException("it is not from 0 to 1000");
            }
            return value;
        } catch (IllegalArgumentException wrong) {
            problems.accept("the tag '" + name + "' of '" + node.name() + "' is not used: " + wrong.getMessage());
            return Optional.empty();
        }
    }

    /** With no host in it, a URL means the renderer's own, however that machine names it. */
    private static String url(AudioNode audio, Scene scene) {
        if (audio.tag("uvas", "url").orElse(null) instanceof TagValue.Text url
                && !url.value().isBlank()) {
            return url.value().strip();
        }
        boolean byName = audio.name().matches("[^\\p{Cc}\\p{Zl}\\p{Zp}]+")
                && scene.named(audio.name(), AudioNode.class).equals(Optional.of(audio));
        return (audio.streams().isEmpty() ? "verse_ab:///" : "verse_as:///")
                + (byName ? audio.name().replace("%", "%25") : Integer.toString(audio.id()));
    }
}
