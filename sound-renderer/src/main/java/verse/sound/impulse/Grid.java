package verse.sound.impulse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import verse.Decimals;
import verse.Internal;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.scene.Scene;
import verse.sound.dsp.Audio;
import verse.sound.world.Emitter;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.LayerType;
import verse.wire.NodeType;
import verse.wire.TagValue;

/** One source's figures at the points of a square grid. */
@Internal
public record Grid(Emitter source, double spacing, List<GridPoint> points) {
    /** The colours from a figure's least value to its greatest. The outermost fiftieths are left out, or one point would set the scale. */
    record Scale(double least, double most) {
        /** Samples of Viridis, by Smith and van der Walt, which reads the same with any colour vision. */
        private static final int[] STOPS = {0x440154, 0x414487, 0x2a788e, 0x22a884, 0x7ad151, 0xfde725};

        private static final int BLANK = 0xbbbbbb;

        int colour(double value) {
            if (Double.isNaN(value)) {
                return BLANK;
            }
            double place = Audio.clamp((value - least) / (most - least), 0, 1) * (STOPS.length - 1);
            int stop = Math.min(STOPS.length - 2, (int) place);
            return IntStream.of(16, 8, 0)
                    .map(shift -> (int) Math.round((STOPS[stop] >> shift & 0xff) * (stop + 1 - place)
                                    + (STOPS[stop + 1] >> shift & 0xff) * (place - stop))
                            << shift)
                    .sum();
        }
    }

    Scale scale(String symbol) {
        double[] values = points.stream()
                .mapToDouble(point -> point.value(symbol))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (values.length == 0) {
            return new Scale(0, 1);
        }
        double least = values[values.length / 50];
        double most = values[values.length - 1 - values.length / 50];
        // A range below two just-noticeable differences would show the rays' noise as if it were the room's.
        double narrowest = switch (symbol) {
            case "C50", "C80", "G" -> 2;
            case "D50" -> 10;
            case "Ts" -> 20;
            case "LF" -> 0.1;
            case GridPoint.STI -> 0.06;
            default -> 0.1 * most;
        };
        double wider = Math.max(0, narrowest - (most - least)) / 2;
        double step = Decimals.roundStep((most - least + 2 * wider) / 10);
        return new Scale(step * Math.floor((least - wider) / step), step * Math.ceil((most + wider) / step));
    }

    /** In words, for a map that has no legend beside it. */
    public String legend(String symbol) {
        Scale scale = scale(symbol);
        return symbol + " goes from " + Decimals.format(scale.least, 2) + " (violet) to "
                + Decimals.format(scale.most, 2) + " (yellow); grey is blank";
    }

    /** An object with a coloured square for each point. It needs no light, and sound passes through it. */
    public Scene toMesh(String symbol, String name) {
        Draft draft = new Draft();
        int object = draft.node(NodeType.OBJECT, name);
        int mesh = draft.node(NodeType.GEOMETRY, name);
        int material = draft.node(NodeType.MATERIAL, name);
        double[] corners = new double[12 * points.size()];
        Arrays.setAll(corners, at -> {
            int corner = at / 3 % 4;
            double side = at % 3 == 1 ? 0 : at % 3 == 0 ? (corner == 1 || corner == 2 ? 1 : -1) : corner >= 2 ? 1 : -1;
            return points.get(at / 12).place().get(at % 3) + side * spacing / 2;
        });
        draft.add(
                Elements.vertices(mesh, 0, corners),
                Elements.polygons(mesh, 0, IntStream.range(0, 4 * points.size()).toArray()));
        Scale scale = scale(symbol);
        for (int channel = 0; channel < 3; channel++) {
            int shift = 16 - 8 * channel;
            int layer = draft.create(new GeometryLayerCreate(
                    mesh, Command.ANY, Conventions.COLOR_LAYERS.get(channel), LayerType.CORNER_REAL));
            draft.add(Elements.from(
                    mesh,
                    layer,
                    LayerType.CORNER_REAL,
                    0,
                    IntStream.range(0, 4 * points.size())
                            .mapToDouble(at -> (scale.colour(points.get(at / 4).value(symbol)) >> shift & 0xff) / 255.0)
                            .toArray()));
        }
        draft.sharpen(mesh);
        int colours = draft.fragment(material, new Fragment.Geometry(Conventions.COLORS));
        draft.fragment(material, new Fragment.Output(Conventions.COLOR_OUTPUT, colours, colours));
        draft.link(object, mesh, Conventions.GEOMETRY, 0);
        draft.link(object, material, Conventions.MATERIAL, 0);
        draft.tags(
                object,
                Map.of(
                        Conventions.ACOUSTICS,
                        Map.of(
                                Conventions.PRESET.name(),
                                new TagValue.Text("none"),
                                Conventions.MAP.name(),
                                new TagValue.Text(legend(symbol)))));
        return draft.scene();
    }
}
