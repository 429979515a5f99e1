package verse.viewer.model;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import verse.Internal;

/**
 * How the user wants the world shown.
 *
 * @param level the level of subdivision, or {@link #AUTOMATIC}
 * @param cut the share of the world that a cutaway takes off its near sides, or 0 for none
 */
@Internal
public record Look(Set<Toggle> toggles, int level, double cut) {
    public static final int AUTOMATIC = -1;
    public static final Look USUAL = new Look(EnumSet.range(Toggle.MATERIALS, Toggle.QUEUE_GRAPH), AUTOMATIC, 0);
    public static final double USUAL_CUT = 0.15;

    private static final Set<Toggle> MODERN = EnumSet.range(Toggle.MATERIALS, Toggle.ANIMATION);

    public boolean has(Toggle toggle) {
        return toggles.contains(toggle);
    }

    public Look with(Toggle toggle, boolean on) {
        return with(Set.of(toggle), on);
    }

    /** The classic look is the bare polygons, in random colours and standing still. */
    public boolean isClassic() {
        return Collections.disjoint(toggles, MODERN);
    }

    public Look classic(boolean wanted) {
        return with(MODERN, !wanted);
    }

    public Look atLevel(int wanted) {
        return new Look(toggles, wanted, cut);
    }

    public Look cutBy(double share) {
        return new Look(toggles, level, share);
    }

    public boolean hasShadows() {
        return has(Toggle.SHADOWS) && !has(Toggle.WIREFRAME) && (has(Toggle.MATERIALS) || has(Toggle.PLAIN_LIGHTING));
    }

    private Look with(Set<Toggle> some, boolean on) {
        Set<Toggle> next = EnumSet.noneOf(Toggle.class);
        Stream.of(Toggle.values())
                .filter(toggle -> some.contains(toggle) ? on : has(toggle))
                .forEach(next::add);
        return new Look(next, level, cut);
    }
}
