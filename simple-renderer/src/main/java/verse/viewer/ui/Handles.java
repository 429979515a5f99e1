package verse.viewer.ui;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Decimals;
import verse.formats.model.Trs;
import verse.viewer.edit.Editor;
import verse.viewer.gl.Eye;
import verse.viewer.gl.Overlay;
import verse.viewer.model.Inspection;
import verse.viewer.widget.Palette;
import verse.wire.Command;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.ObjectCommand.Scale;

/** The arrows, rings and blocks by which the selection is moved, turned and scaled. Places on the screen are in pixels. */
final class Handles {
    /** What a drag changes. */
    enum Mode {
        MOVE("Move"),
        TURN("Turn"),
        SCALE("Scale");

        final String title;

        Mode(String title) {
            this.title = title;
        }
    }

    /** The handle in the middle, which slides along the ground or scales evenly. */
    private static final int MIDDLE = 3;

    private static final int NONE = -1;
    private static final int[] COLOURS = {0xfff2555a, 0xff46b860, 0xff4c8dff, Palette.TEXT};
    private static final int RING_SIDES = 48;
    private static final double LENGTH = 80;
    private static final double REACH = 8;
    private static final double ANGLE_STEP = Math.toRadians(15);
    private static final double SCALE_STEP = 0.1;

    /** The object and the camera as they were at the press. */
    private record Drag(Inspection object, Eye eye, int handle, Vector2dc from, double scale) {}

    private final Editor editor;
    private final Notes notes;
    private Mode mode = Mode.MOVE;
    private boolean snaps = true;
    private @Nullable Drag drag;
    private @Nullable Command dragged;

    Handles(Editor editor, Notes notes) {
        this.editor = editor;
        this.notes = notes;
    }

    Mode mode() {
        return mode;
    }

    void nextMode() {
        cancel();
        mode = Mode.values()[(mode.ordinal() + 1) % Mode.values().length];
    }

    boolean snaps() {
        return snaps;
    }

    void toggleSnapping() {
        snaps = !snaps;
    }

    boolean isDragging() {
        return drag != null;
    }

    /** The grid to which places snap, for a world of this size: a tenth of a metre for a room. */
    static double step(double worldSize) {
        return Math.pow(10, Math.floor(Math.log10(worldSize / 5))) / 10;
    }

    /** Returns whether the press was on a handle. {@code scale} is that of the screen. */
    boolean press(Inspection object, Eye eye, Vector2dc pointer, double scale) {
        int handle = handleAt(object, eye, pointer, scale);
        drag = handle == NONE ? null : new Drag(object, eye, handle, new Vector2d(pointer), scale);
        dragged = null;
        return drag != null;
    }

    void pointer(Vector2dc at) {
        Drag now = drag;
        if (now != null && (dragged != null || at.distance(now.from) > 2 * now.scale)) {
            Optional<Command> value = mode == Mode.MOVE
                    ? moved(now, at)
                    : Optional.of(mode == Mode.TURN ? turned(now, at) : scaled(now, at));
            value.filter(command -> !command.equals(dragged)).ifPresent(command -> {
                dragged = command;
                editor.drag(List.of(command));
            });
        }
    }

    void release() {
        if (drag != null && dragged != null) {
            List<Command> start = List.of(drag.object.transform().get(mode.ordinal()));
            List<Command> end = List.of(dragged);
            editor.perform(mode.title.toLowerCase(Locale.ROOT), edit -> edit.settle(start, end));
        }
        drag = null;
    }

    void cancel() {
        if (drag != null && dragged != null) {
            editor.drag(List.of(drag.object.transform().get(mode.ordinal())));
        }
        drag = null;
    }

    void draw(Overlay overlay, Inspection object, Eye eye, Vector2dc pointer, double scale) {
        int active = drag != null ? drag.handle : handleAt(object, eye, pointer, scale);
        for (int handle = 0; handle <= MIDDLE; handle++) {
            List<Vector2dc> path = path(object, eye, handle, scale);
            int colour = handle == active ? Palette.HANDLE : COLOURS[handle];
            for (int index = 1; index < path.size(); index++) {
                overlay.line(path.get(index - 1), path.get(index), 2.5 * scale, colour);
            }
            if (path.size() == 2 && mode == Mode.MOVE && handle != MIDDLE) {
                Vector2d along = new Vector2d(path.get(1)).sub(path.get(0)).normalize(6 * scale);
                Vector2dc end = path.get(1);
                overlay.corner(end.x() + 2 * along.x, end.y() + 2 * along.y, -1, 0, colour);
                overlay.corner(end.x() - along.y, end.y() + along.x, -1, 0, colour);
                overlay.corner(end.x() + along.y, end.y() - along.x, -1, 0, colour);
            } else if (path.size() == 2) {
                int half = (int) (5 * scale);
                overlay.box((int) path.get(1).x() - half, (int) path.get(1).y() - half, 2 * half, 2 * half, colour);
            }
        }
    }

    private int handleAt(Inspection object, Eye eye, Vector2dc pointer, double scale) {
        int nearest = NONE;
        double least = REACH * scale;
        for (int handle = 0; handle <= MIDDLE; handle++) {
            List<Vector2dc> path = path(object, eye, handle, scale);
            for (int index = 1; index < path.size(); index++) {
                Vector2d along = new Vector2d(path.get(index)).sub(path.get(index - 1));
                Vector2d offset = new Vector2d(pointer).sub(path.get(index - 1));
                double share =
                        handle == MIDDLE ? 0 : Math.max(0, Math.min(1.1, offset.dot(along) / along.lengthSquared()));
                double distance = offset.fma(-share, along).length();
                if (distance < (handle == MIDDLE ? REACH * scale : least)) {
                    least = distance;
                    nearest = handle;
                }
            }
        }
        return nearest;
    }

    /** The line of a handle on the screen; nothing if it is not shown, or points at the camera. */
    private List<Vector2dc> path(Inspection object, Eye eye, int handle, double scale) {
        Vector3d origin = object.place();
        if (!eye.locate(origin, new Vector3d()) || (handle == MIDDLE && mode == Mode.TURN)) {
            return List.of();
        }
        Vector2dc middle = pixel(eye, origin);
        double length = LENGTH
                * scale
                / pixel(eye, eye.view.positiveX(new Vector3d()).mul(1e-3).add(origin))
                        .distance(middle)
                * 1e-3;
        if (handle == MIDDLE) {
            return List.of(middle, middle);
        }
        if (mode == Mode.TURN) {
            return IntStream.rangeClosed(0, RING_SIDES)
                    .mapToObj(side -> pixel(
                            eye,
                            new Vector3d()
                                    .setComponent((handle + 1) % 3, Math.cos(2 * Math.PI * side / RING_SIDES))
                                    .setComponent((handle + 2) % 3, Math.sin(2 * Math.PI * side / RING_SIDES))
                                    .mul(length)
                                    .add(origin)))
                    .toList();
        }
        Vector2dc end = pixel(eye, axis(object, handle).mul(length).add(origin));
        return end.distance(middle) > 2 * REACH * scale ? List.of(middle, end) : List.of();
    }

    /** Moves and turns are along the world's axes, and a scale along the object's own. */
    private Vector3d axis(Inspection object, int handle) {
        Vector3d axis = new Vector3d().setComponent(handle, 1);
        return mode == Mode.SCALE
                ? object.parentToWorld()
                        .transformDirection(axis.rotate(object.local().rotation()))
                        .normalize()
                : axis;
    }

    private Optional<Command> moved(Drag now, Vector2dc at) {
        Vector3d place = now.object.place();
        // The pointer slides on the ground, or on the plane through the axis that faces the camera most.
        Vector3d normal = now.handle == MIDDLE
                ? new Vector3d(0, 1, 0)
                : now.eye.view.positiveZ(new Vector3d()).setComponent(now.handle, 0);
        Vector3d shift = onPlane(now.eye, at, place, normal).sub(onPlane(now.eye, now.from, place, normal));
        double step = step(now.eye.worldSize);
        for (int axis : now.handle == MIDDLE ? new int[] {0, 2} : new int[] {now.handle}) {
            place.setComponent(axis, snapped(place.get(axis) + shift.get(axis), step));
        }
        if (!place.isFinite()) {
            return Optional.empty();
        }
        notes.show("at " + describe(place));
        return Optional.of(now.object.movedTo(place));
    }

    private Command turned(Drag now, Vector2dc at) {
        Vector2dc middle = pixel(now.eye, now.object.place());
        Vector3d axis = axis(now.object, now.handle);
        double side = now.eye.view.positiveZ(new Vector3d()).dot(axis) < 0 ? 1 : -1;
        double angle =
                snapped(side * new Vector2d(now.from).sub(middle).angle(new Vector2d(at).sub(middle)), ANGLE_STEP);
        notes.show("turned by " + Decimals.format(Math.toDegrees(angle), 1) + " degrees");
        Matrix4dc parent = now.object.parentToWorld();
        parent.invertAffine(new Matrix4d()).transformDirection(axis).mul(Math.signum(parent.determinant3x3()));
        return new Rotation(
                now.object.id(),
                Trs.quat(new Quaterniond()
                        .fromAxisAngleRad(axis, angle)
                        .mul(now.object.local().rotation())));
    }

    private Command scaled(Drag now, Vector2dc at) {
        List<Vector2dc> path = path(now.object, now.eye, now.handle, now.scale);
        Vector2d along =
                now.handle == MIDDLE ? new Vector2d(LENGTH * now.scale, 0) : new Vector2d(path.get(1)).sub(path.get(0));
        double factor = Math.max(
                snaps ? SCALE_STEP : 1e-3,
                snapped(1 + new Vector2d(at).sub(now.from).dot(along) / along.lengthSquared(), SCALE_STEP));
        notes.show("scaled by " + Decimals.format(factor, 2));
        Vector3d factors =
                now.handle == MIDDLE ? new Vector3d(factor) : new Vector3d(1).setComponent(now.handle, factor);
        return new Scale(now.object.id(), Trs.vec(factors.mul(now.object.local().scale())));
    }

    private double snapped(double value, double step) {
        return snaps ? Math.rint(value / step) / (1 / step) : value;
    }

    /** Not finite if the ray misses the plane. */
    private static Vector3d onPlane(Eye eye, Vector2dc pixel, Vector3dc point, Vector3dc normal) {
        Vector3d origin = new Vector3d();
        Vector3d direction = new Vector3d();
        eye.ray(pixel.x(), pixel.y(), origin, direction);
        double distance = point.sub(origin, new Vector3d()).dot(normal) / direction.dot(normal);
        return origin.fma(
                distance > 0 && distance < 100 * eye.worldSize + 10 * point.distance(origin) ? distance : Double.NaN,
                direction);
    }

    private static Vector2dc pixel(Eye eye, Vector3dc point) {
        Vector3d clip = eye.toClip.transformProject(point, new Vector3d());
        return new Vector2d((1 + clip.x) * eye.width / 2, (1 - clip.y) * eye.height / 2);
    }

    private static String describe(Vector3dc place) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> Decimals.format(place.get(axis), 3))
                .collect(Collectors.joining(", "));
    }
}
