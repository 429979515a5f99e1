package verse.viewer.ui;

import java.awt.Rectangle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix3d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import verse.Decimals;
import verse.formats.model.Trs;
import verse.formats.room.TagValues;
import verse.scene.Conventions;
import verse.scene.TagName;
import verse.viewer.edit.Editor;
import verse.viewer.model.Colours;
import verse.viewer.model.Inspection;
import verse.viewer.widget.Palette;
import verse.viewer.widget.Widgets;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeName;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Light;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.ObjectCommand.Scale;
import verse.wire.TagValue;
import verse.wire.Vec3;

/** Shows the selected object, and lets the user change it. */
final class PropertiesPanel {
    static final String NAME = "name";

    private static final int DECIMALS = 3;
    private static final int PICKER_ROWS = 4;
    private static final int MAX_TAGS = 200;
    private static final Pattern SETTING = Pattern.compile("(?s)([^.=]+)\\.([^=]+)=(.*)");

    private final Controls controls;
    private final Widgets widgets;
    private final Editor editor;
    private int slot;
    private int shown = Command.NONE;
    private boolean everywhere;
    private int rows;

    /** The colour in the picker, while that is open. */
    private @Nullable Vec3 picked;

    PropertiesPanel(Controls controls, Widgets widgets) {
        this.controls = controls;
        this.widgets = widgets;
        editor = controls.editor;
    }

    void layOut(Inspection object, Rectangle room, boolean alive) {
        if (object.id() != shown) {
            shown = object.id();
            slot = 0;
            picked = null;
        }
        int needed = rows * widgets.pitch() + 2 * Widgets.GAP;
        widgets.panel(
                "properties",
                new Rectangle(room.x, room.y, room.width, Math.min(room.height, Math.max(needed, widgets.pitch()))),
                needed > room.height,
                alive,
                () -> {
                    rows = 0;
                    labelled("Name", 0);
                    field(object, NAME, object.name(), text -> set(object, "rename", new NodeName(object.id(), text)));
                    transform(object);
                    labelled("", 0);
                    widgets.check(
                            "Visible",
                            !object.hidden(),
                            () -> set(
                                    object,
                                    object.hidden() ? "show" : "hide",
                                    new Hide(object.id(), !object.hidden())));
                    if (object.solid()) {
                        surface(object);
                    }
                    if (!object.light().equals(Vec3.ZERO)) {
                        triple(
                                object,
                                "Light",
                                now -> Trs.vector(now.light()),
                                (now, light) -> new Light(now.id(), Trs.vec(light)));
                    }
                    sound(object);
                    tags(object);
                    row(0, 0);
                    widgets.button(
                            object.avatar() ? "Look from here" : "Duplicate",
                            object.avatar() ? controls::accompany : controls::duplicate);
                    widgets.button("Delete", controls::delete);
                });
    }

    private void transform(Inspection object) {
        if (object.animated()) {
            row(0);
            widgets.label("A clip moves it; move its model instead.", Palette.WARNING);
        }
        triple(object, "Place", Inspection::place, Inspection::movedTo);
        triple(
                object,
                "Turn",
                PropertiesPanel::degrees,
                (now, turn) -> new Rotation(
                        now.id(),
                        Trs.quat(new Quaterniond()
                                .rotationZYX(Math.toRadians(turn.z), Math.toRadians(turn.y), Math.toRadians(turn.x)))));
        triple(
                object,
                "Scale",
                now -> new Vector3d(now.local().scale()),
                (now, scale) -> new Scale(now.id(), Trs.vec(scale)));
    }

    /** About X, then Y, then Z. Of the two ways to say a turn it takes the one that tilts less, so that a turn about Y stays one. */
    private static Vector3d degrees(Inspection object) {
        Matrix3d turn = object.local().rotation().get(new Matrix3d());
        double level = Math.hypot(turn.m00, turn.m01);
        Vector3d angles = new Vector3d(
                        level < 1e-6 ? Math.atan2(-turn.m21, turn.m11) : Math.atan2(turn.m12, turn.m22),
                        Math.atan2(-turn.m02, level),
                        level < 1e-6 ? 0 : Math.atan2(turn.m01, turn.m00))
                .mul(180 / Math.PI);
        return Math.abs(angles.x) + Math.abs(angles.z) <= 180
                ? angles
                : angles.set(
                        angles.x - Math.copySign(180, angles.x),
                        Math.copySign(180, angles.y) - angles.y,
                        angles.z - Math.copySign(180, angles.z));
    }

    private void surface(Inspection object) {
        List<Inspection.Material> materials = object.materials();
        Inspection.Material material = materials.isEmpty()
                ? new Inspection.Material(Command.NONE, "none", Vec3.ONE, object.acoustics(), 1)
                : materials.get(Math.min(slot, materials.size() - 1));
        labelled("Material", 0);
        widgets.button(
                material.name() + (materials.size() > 1 ? " (" + (slot + 1) + " of " + materials.size() + ")" : ""),
                () -> controls.popUp(IntStream.range(0, materials.size())
                        .mapToObj(
                                index -> new Menu.Entry(materials.get(index).name(), index == slot, () -> slot = index))
                        .toList()));
        if (material.users() > 1) {
            labelled("", 0);
            widgets.check("Change it on all " + material.users(), everywhere, () -> everywhere = !everywhere);
        }
        boolean alone = !everywhere;
        Consumer<Vec3> paint =
                colour -> editor.change("colour", object.id(), edits -> edits.colour(material.id(), alone, colour));
        Vec3 trial = picked;
        int argb = Colours.argb(trial == null ? material.colour() : trial);
        labelled("Colour", 0, 0);
        widgets.swatch(argb, () -> picked = trial == null ? material.colour() : null);
        if (trial == null) {
            field(object, "colour", "#%06x".formatted(argb & 0xffffff), text -> paint.accept(colour(text)));
        } else {
            widgets.button("Apply", () -> {
                paint.accept(trial);
                picked = null;
            });
            widgets.tallRow(PICKER_ROWS * widgets.pitch() - Widgets.GAP, 0);
            rows += PICKER_ROWS;
            widgets.colourPicker(trial, colour -> picked = colour);
        }
        labelled("Acoustics", 0);
        widgets.button(
                material.acoustics(),
                () -> controls.popUp(Stream.concat(
                                Stream.of(Optional.<String>empty()),
                                TagValues.presets().stream().map(Optional::of))
                        .map(preset -> new Menu.Entry(
                                preset.orElse("<by its name>"),
                                preset.equals(Optional.of(material.acoustics())),
                                () -> editor.change(
                                        "acoustic material",
                                        object.id(),
                                        edits -> edits.preset(material.id(), alone, preset))))
                        .toList()));
    }

    private void sound(Inspection object) {
        labelled("Sound", 0);
        widgets.button(
                object.sound().isEmpty() ? "Choose a file" : object.sound(),
                () -> controls.files.chooseSound(
                        file -> editor.change("sound", object.id(), edits -> edits.play(file))));
        if (!object.sound().isEmpty()) {
            labelled("Gain", 0);
            field(
                    object,
                    "gain",
                    Decimals.format(object.gain(), DECIMALS),
                    text -> tag(object, Conventions.GAIN, text));
        }
    }

    private void tags(Inspection object) {
        object.tags().entrySet().stream().limit(MAX_TAGS).forEach(tag -> {
            row(0, 3 * widgets.pitch(), widgets.pitch());
            widgets.label(tag.getKey().toString(), Palette.DIM);
            Optional<String> text = text(tag.getValue());
            if (text.isPresent()) {
                field(object, "tag " + tag.getKey(), text.get(), typed -> tag(object, tag.getKey(), typed));
            } else {
                widgets.label("(data)", Palette.DIM);
            }
            widgets.button(
                    "x",
                    () -> editor.perform(
                            "remove " + tag.getKey(), edit -> edit.tag(object.id(), tag.getKey(), Optional.empty())));
        });
        labelled("New tag", 0);
        field(object, "new tag", "", text -> {
            Matcher parts = SETTING.matcher(text);
            if (!parts.matches()) {
                throw new IllegalArgumentException(
                        "a tag is written GROUP.TAG=VALUE, such as acoustics.scattering=0.3");
            }
            tag(
                    object,
                    new TagName(parts.group(1).strip(), parts.group(2).strip()),
                    parts.group(3).strip());
        });
    }

    private void tag(Inspection object, TagName name, String text) {
        TagValue value = TagValues.checked(
                name,
                TagValues.likeBefore(
                        Optional.ofNullable(object.tags().get(name)), TagValues.parse(text), PropertiesPanel::vector));
        editor.perform("set " + name, edit -> edit.tag(object.id(), name, Optional.of(value)));
    }

    private void set(Inspection object, String label, Command value) {
        editor.change(label, object.id(), edits -> edits.set(any -> value));
    }

    /** The object may not show the last number yet when the next is typed, so all three are read anew. */
    private void triple(
            Inspection object,
            String label,
            Function<Inspection, Vector3d> values,
            BiFunction<Inspection, Vector3d, Command> setter) {
        labelled(label, 0, 0, 0);
        IntStream.range(0, 3)
                .forEach(axis -> field(
                        object,
                        label + axis,
                        Decimals.format(values.apply(object).get(axis), DECIMALS),
                        text -> {
                            double typed = Decimals.parse(text.strip());
                            editor.change(
                                    label.toLowerCase(Locale.ROOT),
                                    object.id(),
                                    edits -> edits.adjust(now ->
                                            setter.apply(now, values.apply(now).setComponent(axis, typed))));
                        }));
    }

    private void field(Inspection object, String id, String value, Consumer<String> taker) {
        widgets.field(id(id, object.id()), value, text -> {
            try {
                taker.accept(text);
            } catch (IllegalArgumentException wrong) {
                controls.notes.show(String.valueOf(wrong.getMessage()));
            }
        });
    }

    static String id(String field, int object) {
        return field + " of " + object;
    }

    private void labelled(String label, int... cells) {
        row(IntStream.concat(IntStream.of(widgets.widthOf("Acoustics ")), IntStream.of(cells))
                .toArray());
        widgets.label(label, Palette.DIM);
    }

    private void row(int... widths) {
        rows++;
        widgets.row(widths);
    }

    private static Vec3 colour(String text) {
        if (!text.strip().matches("#?\\p{XDigit}{6}")) {
            throw new IllegalArgumentException("a colour is written as #rrggbb, not '" + text + "'");
        }
        return Colours.of(Integer.parseInt(text.strip().replace("#", ""), 16));
    }

    private static Vec3 vector(String text) {
        double[] numbers = Decimals.parseAll(text);
        if (numbers.length != 3) {
            throw new IllegalArgumentException("that tag has three numbers");
        }
        return new Vec3(numbers[0], numbers[1], numbers[2]);
    }

    /** Nothing for a value that cannot be typed. */
    private static Optional<String> text(TagValue value) {
        if (value instanceof TagValue.Text text) {
            return Optional.of(TagValues.parse(text.value()).equals(text) ? text.value() : '"' + text.value() + '"');
        }
        if (value instanceof TagValue.Vector vector) {
            return Optional.of(DoubleStream.of(
                            vector.value().x(),
                            vector.value().y(),
                            vector.value().z())
                    .mapToObj(number -> Decimals.format(number, 2 * DECIMALS))
                    .collect(Collectors.joining(" ")));
        }
        return value instanceof TagValue.Flag flag
                ? Optional.of(String.valueOf(flag.value()))
                : Optional.of(value)
                        .filter(any -> value instanceof TagValue.Real || value instanceof TagValue.Unsigned)
                        .map(any -> Decimals.format(TagName.number(value, ""), 2 * DECIMALS));
    }
}
