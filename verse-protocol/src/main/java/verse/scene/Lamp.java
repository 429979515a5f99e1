package verse.scene;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import verse.Internal;
import verse.wire.TagValue;
import verse.wire.Vec3;

/**
 * The shape of an object's light, which Verse itself takes to be a point.
 *
 * @param direction in the object's space
 * @param inner the angle in degrees from a spot's axis up to which it is full
 * @param outer that from which it is dark
 * @param range the distance at which it has faded out, or 0 for none
 */
@Internal
public record Lamp(Kind kind, Vec3 direction, double inner, double outer, double range) {
    public static final Vec3 AHEAD = new Vec3(0, 0, -1);
    public static final Lamp POINT = new Lamp(Kind.POINT, AHEAD, 0, 45, 0);

    /** In lower case, these are the names in tags and in glTF. */
    public enum Kind {
        POINT,
        SPOT,
        DIRECTIONAL;

        public static Kind named(String name) {
            return Stream.of(values())
                    .filter(kind -> kind.toString().equals(name))
                    .findFirst()
                    .orElse(POINT);
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Lamp of(ObjectNode object) {
        return new Lamp(
                Kind.named(Conventions.LIGHT_TYPE.text(object, "")),
                tag("direction").of(object).orElse(null) instanceof TagValue.Vector vector ? vector.value() : AHEAD,
                tag("inner").number(object, POINT.inner),
                tag("outer").number(object, POINT.outer),
                tag("range").number(object, 0));
    }

    /** The tags of {@link Conventions#LIGHT} that say this. */
    public Map<String, TagValue> tags() {
        Map<String, TagValue> tags = new LinkedHashMap<>();
        if (kind != Kind.POINT) {
            tags.put(Conventions.LIGHT_TYPE.name(), new TagValue.Text(kind.toString()));
            tags.put("direction", new TagValue.Vector(direction));
        }
        if (kind == Kind.SPOT) {
            tags.put("inner", new TagValue.Real(inner));
            tags.put("outer", new TagValue.Real(outer));
        }
        if (range > 0) {
            tags.put("range", new TagValue.Real(range));
        }
        return tags;
    }

    private static TagName tag(String name) {
        return new TagName(Conventions.LIGHT, name);
    }
}
