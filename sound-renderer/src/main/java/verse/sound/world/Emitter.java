package verse.sound.world;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.acoustics.Directivity;
import verse.acoustics.PointSource;
import verse.scene.AudioNode;
import verse.scene.Conventions;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.scene.TagName;
import verse.wire.TagValue;

/**
 * A sound in the world.
 *
 * @param key the same for as long as it is the same appearance of the same object
 */
@Internal
public record Emitter(
        long key, int object, String name, PointSource source, String url, double gain, boolean loop, boolean playing) {
    /** A place to measure from, which has no sound of its own. */
    static Emitter silent(long key, int object, String name, PointSource source) {
        return new Emitter(key, object, name, source, "", 1, false, true);
    }

    /** An object faces along its own -Z. */
    static PointSource sourceAt(Placement placement, List<Node> tagged, Consumer<String> problems) {
        Directivity directivity = tagged.stream()
                .flatMap(node -> Conventions.DIRECTIVITY
                        .of(node)
                        .flatMap(value -> {
                            Optional<Directivity> known =
                                    Directivity.named(value instanceof TagValue.Text text ? text.value() : "");
                            if (known.isEmpty()) {
                                problems.accept("the tag 'directivity' of '" + node.name()
                                        + "' is not used: it is not omni, cardioid or talker");
                            }
                            return known;
                        })
                        .stream())
                .findFirst()
                .orElse(Directivity.OMNI);
        Vector3d ahead =
                placement.toWorld().transformDirection(new Vector3d(0, 0, -1)).normalize();
        return new PointSource(
                placement.toWorld().getTranslation(new Vector3d()),
                directivity,
                ahead.isFinite() ? ahead : new Vector3d(0, 0, -1));
    }

    public Vector3dc place() {
        return source.place();
    }

    public Emitter with(Directivity other) {
        return new Emitter(
                key, object, name, new PointSource(place(), other, source.ahead()), url, gain, loop, playing);
    }

    static Emitter of(long key, Placement placement, AudioNode audio, Scene scene, Consumer<String> problems) {
        ObjectNode object = placement.object();
        ToDoubleFunction<TagName> setting = name -> Stream.of(object, audio)
                .flatMap(node -> setting(node, name, problems).stream())
                .findFirst()
                .orElse(1.0);
        return new Emitter(
                key,
                object.id(),
                object.name(),
                sourceAt(placement, List.of(object, audio), problems),
                url(audio, scene),
                setting.applyAsDouble(Conventions.GAIN),
                setting.applyAsDouble(Conventions.LOOP) != 0,
                setting.applyAsDouble(Conventions.PLAY) != 0);
    }

    private static Optional<Double> setting(Node node, TagName name, Consumer<String> problems) {
        try {
            return name.of(node).map(Conventions::soundSetting);
        } catch (IllegalArgumentException wrong) {
            problems.accept(
                    "the tag '" + name.name() + "' of '" + node.name() + "' is not used: " + wrong.getMessage());
            return Optional.empty();
        }
    }

    /** With no host in it, a URL means the renderer's own, however that machine names it. */
    private static String url(AudioNode audio, Scene scene) {
        if (Conventions.URL.of(audio).orElse(null) instanceof TagValue.Text url
                && !url.value().isBlank()) {
            return url.value().strip();
        }
        boolean byName = audio.name().matches("[^\\p{Cc}\\p{Zl}\\p{Zp}]+")
                && scene.named(audio.name(), AudioNode.class).equals(Optional.of(audio));
        return (audio.streams().isEmpty() ? "verse_ab:///" : "verse_as:///")
                + (byName ? audio.name().replace("%", "%25") : Integer.toString(audio.id()));
    }
}
