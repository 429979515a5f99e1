package verse.wire;

import java.util.List;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** Commands for object nodes. */
public sealed interface ObjectCommand extends Command {
    /** One of the three values of an object's transform. */
    sealed interface TransformValue extends ObjectCommand, PartContent {
        /** Returns the same value, to travel in the given width. */
        TransformValue in(Precision precision);

        @Override
        default PartKind kind() {
            return PartKind.TRANSFORM;
        }

        @Override
        default int part() {
            return 0;
        }
    }

    /**
     * Moves an object within its parent's space, in which Y is up.
     *
     * @param node the object's id
     * @param precision the width in which it travels
     * @param motion the position in metres, and how it changes
     */
    record Position(int node, Precision precision, Motion<Vec3> motion) implements TransformValue {
        /** Puts an object at rest at a position in metres, sent in 64 bits. */
        public Position(int node, Vec3 position) {
            this(node, Precision.REAL64, Motion.still(position));
        }

        @Override
        public Position in(Precision wanted) {
            return wanted == precision ? this : new Position(node, wanted, motion);
        }
    }

    /**
     * Turns an object within its parent's space. Unturned, it looks along -Z.
     *
     * @param node the object's id
     * @param precision the width in which it travels
     * @param motion the rotation, and how it changes
     */
    record Rotation(int node, Precision precision, Motion<Quat> motion) implements TransformValue {
        /** Gives an object a rotation that stays as it is, sent in 64 bits. */
        public Rotation(int node, Quat rotation) {
            this(node, Precision.REAL64, Motion.still(rotation));
        }

        @Override
        public Rotation in(Precision wanted) {
            return wanted == precision ? this : new Rotation(node, wanted, motion);
        }
    }

    /**
     * Scales an object and its children along its own axes.
     *
     * @param node the object's id
     * @param precision the width in which it travels
     * @param scale the factor for each axis, with 1 for no change
     */
    record Scale(int node, Precision precision, Vec3 scale) implements TransformValue {
        /** Sets the factor for each axis, sent in 64 bits. */
        public Scale(int node, Vec3 scale) {
            this(node, Precision.REAL64, scale);
        }

        @Override
        public Scale in(Precision wanted) {
            return wanted == precision ? this : new Scale(node, wanted, scale);
        }
    }

    /**
     * Makes the object a point light; black turns it off.
     *
     * @param node the object's id
     * @param color the strength of red, green and blue, where 1 makes a white surface white from a metre away
     */
    record Light(int node, Vec3 color) implements ObjectCommand {}

    /**
     * Hides an object's mesh, or shows it again.
     *
     * @param node the object's id
     * @param hidden true to hide; a new object is shown
     */
    record Hide(int node, boolean hidden) implements ObjectCommand {}

    /**
     * A reference to the node {@code linked}. The usual labels are {@code geometry}, {@code material} and {@code child}.
     *
     * @param node the object's id
     * @param id its id, or {@link Command#ANY} for a new one
     * @param linked the id of the node that it leads to
     * @param label what that node is to the object, in at most 15 bytes
     * @param target for a material, the face value that selects it; for a child, the bone that carries it
     */
    record Link(int node, int id, int linked, String label, int target) implements ObjectCommand, Creation<Link> {
        @Override
        public Link withId(int newId) {
            return new Link(node, newId, linked, label, target);
        }
    }

    /**
     * Removes a link, and any animation that runs on it. The linked node stays.
     *
     * @param node the object's id
     * @param id the link's id, not that of the linked node
     */
    record LinkDestroy(int node, int id) implements ObjectCommand {}

    /**
     * Plays the curve node behind a link. Every list that is present has the same length, 1 to 4.
     *
     * @param node the object's id
     * @param link the id of the object's link to the curve node
     * @param time when the playback's values held, on the host's clock
     * @param playback the place on the curves, and its rate of change
     */
    record AnimationRun(int node, int link, Timestamp time, Playback playback) implements ObjectCommand {}

    /**
     * Declares a group of methods on an object.
     *
     * @param node the object's id
     * @param id its id, or {@link Command#ANY} for a new one
     * @param name 1 to 15 bytes of UTF-8, unique among its kind in the node
     */
    record MethodGroupCreate(int node, int id, String name) implements ObjectCommand, PartCreate<MethodGroupCreate> {
        @Override
        public PartKind kind() {
            return PartKind.METHOD_GROUP;
        }

        @Override
        public MethodGroupCreate withId(int newId) {
            return new MethodGroupCreate(node, newId, name);
        }
    }

    /**
     * A method in the group {@code part}.
     *
     * @param node the object's id
     * @param part the method group's id
     * @param id its id, or {@link Command#ANY} for a new one
     * @param name 1 to 511 bytes, unique in the group; the original host keeps only 15
     * @param parameters what each call has to give, in order
     */
    record Method(int node, int part, int id, String name, List<Parameter> parameters)
            implements ObjectCommand, PartContent, Creation<Method> {
        /** Copies the list of parameters. */
        public Method {
            parameters = List.copyOf(parameters);
        }

        /**
         * Makes a call of this method. Each argument is a {@code Number}, a {@code String}, or a {@code List} of numbers
         * for a vector or matrix.
         *
         * @throws IllegalArgumentException if the arguments do not fit the parameters
         */
        public MethodCall call(Object... arguments) {
            return new MethodCall(node, part, id, NONE, Arguments.pack(parameters, List.of(arguments)));
        }

        /**
         * Unpacks a call: whole numbers as {@code Long}, node and layer ids as {@code Integer}, reals as {@code Double},
         * vectors and matrices as {@code List<Double>}, and strings.
         *
         * @throws IllegalArgumentException if the call's bytes do not fit the parameters
         */
        public List<Object> arguments(MethodCall call) {
            return Arguments.unpack(parameters, call.packed());
        }

        @Override
        public PartKind kind() {
            return PartKind.METHOD_GROUP;
        }

        @Override
        public Method withId(int newId) {
            return new Method(node, part, newId, name, parameters);
        }
    }

    /**
     * Removes a method, after which a host ignores calls to it.
     *
     * @param node the object's id
     * @param part the method group's id
     * @param id the method's id
     */
    record MethodDestroy(int node, int part, int id) implements ObjectCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.METHOD_GROUP;
        }
    }

    /**
     * A call, as made by {@link Method#call}. The host sets {@code sender} to the caller's avatar.
     *
     * @param node the object's id
     * @param part the method group's id
     * @param method the method's id
     * @param sender the id of the caller's avatar, or {@link Command#NONE} on the way to the host
     * @param packed the arguments in their wire form, which {@link Method#arguments} reads
     */
    record MethodCall(int node, int part, int method, int sender, Bytes packed) implements ObjectCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.METHOD_GROUP;
        }
    }
}
