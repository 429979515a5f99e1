package verse.scene;

import java.util.List;
import java.util.Optional;
import verse.Internal;
import verse.wire.Command;
import verse.wire.Fragment;
import verse.wire.Vec3;

/**
 * The outermost steps of a material's colour, which say where the surface is see-through.
 *
 * @param colour the fragment that is faded over what lies behind, or else the whole front
 * @param alpha the fragment that fades it, or {@link Command#NONE}
 * @param cutoff the alpha from which the surface is whole and below which it is absent, or NaN if it is blended
 * @param physical whether it is lit by metal and roughness
 */
@Internal
public record Surface(int colour, int alpha, double cutoff, boolean singleSided, boolean physical) {
    /** Nothing for a material that has no colour. */
    public static Optional<Surface> of(MaterialNode material) {
        return material.output(Conventions.COLOR_OUTPUT).flatMap(output -> {
            int front = material.fragment(output.front()).isPresent() ? output.front() : output.back();
            boolean singleSided = isClear(material, output.back()) && !isClear(material, front);
            boolean physical = material.output(Conventions.ROUGHNESS_OUTPUT).isPresent();
            return material.fragment(front).map(top -> {
                if (!(top instanceof Fragment.Blender fade
                        && fade.type() == Fragment.Blender.Type.FADE
                        && isClear(material, fade.b()))) {
                    return new Surface(front, Command.NONE, Double.NaN, singleSided, physical);
                }
                return material.fragment(fade.control()).orElse(null) instanceof Fragment.Ramp ramp && isStep(ramp)
                        ? new Surface(
                                fade.a(), ramp.mapping(), ramp.points().get(1).position() / 2, singleSided, physical)
                        : new Surface(fade.a(), fade.control(), Double.NaN, singleSided, physical);
            });
        });
    }

    /** A square ramp steps halfway between its points. */
    public static Fragment.Ramp step(double cutoff, int alpha) {
        return new Fragment.Ramp(
                Fragment.Ramp.Type.SQUARE,
                Fragment.Ramp.Channel.RED,
                alpha,
                List.of(new Fragment.Ramp.Point(0, Vec3.ZERO), new Fragment.Ramp.Point(2 * cutoff, Vec3.ONE)));
    }

    public boolean isMasked() {
        return !Double.isNaN(cutoff);
    }

    private static boolean isStep(Fragment.Ramp ramp) {
        return ramp.points().size() == 2
                && ramp.equals(step(ramp.points().get(1).position() / 2, ramp.mapping()));
    }

    private static boolean isClear(MaterialNode material, int fragment) {
        return material.fragment(fragment).orElse(null) instanceof Fragment.Transparency;
    }
}
