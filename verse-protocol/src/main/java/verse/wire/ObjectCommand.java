package verse.wire;

import java.util.List;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** Commands for object nodes. */
public sealed interface ObjectCommand extends Command {
    /** One of the three values of an object's transform. */
    sealed interface TransformValue extends ObjectCommand, PartContent {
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

    record Position(int node, Precision precision, Motion<Vec3> motion) implements TransformValue {
        public Position(int node, Vec3 position) {
            this(node, Precision.REAL64, Motion.still(position));
        }

        @Override
        public Position in(Precision wanted) {
            return wanted == precision ? this : new Position(node, wanted, motion);
        }
    }

    record Rotation(int node, Precision precision, Motion<Quat> motion) implements TransformValue {
        public Rotation(int node, Quat rotation) {
            this(node, Precision.REAL64, Motion.still(rotation));
        }

        @Override
        public Rotation in(Precision wanted) {
            return wanted == precision ? this : new Rotation(node, wanted, motion);
        }
    }

    record Scale(int node, Precision precision, Vec3 scale) implements TransformValue {
        public Scale(int node, Vec3 scale) {
            this(node, Precision.REAL64, scale);
        }

        @Override
        public Scale in(Precision wanted) {
            return wanted == precision ? this : new Scale(node, wanted, scale);
        }
    }

    /** Makes the object a point light; black turns it off. */
    record Light(int node, Vec3 color) implements ObjectCommand {}

    record Hide(int node, boolean hidden) implements ObjectCommand {}

    /**
     * A reference to the node {@code linked}. The usual labels are {@code geometry}, {@code material} and {@code child}.
     *
     * @param target for a material, the face value that selects it; for a child, the bone that carries it
     */
    record Link(int node, int id, int linked, String label, int target) implements ObjectCommand, Creation<Link> {
        @Override
        public Link withId(int newId) {
            return new Link(node, newId, linked, label, target);
        }
    }

    record LinkDestroy(int node, int id) implements ObjectCommand {}

    /** Plays the curve node behind a link. Every list that is present has the same length, 1 to 4. */
    record AnimationRun(int node, int link, Timestamp time, Playback playback) implements ObjectCommand {}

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

    /** A method in the group {@code part}. */
    record Method(int node, int part, int id, String name, List<Parameter> parameters)
            implements ObjectCommand, PartContent, Creation<Method> {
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

    record MethodDestroy(int node, int part, int id) implements ObjectCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.METHOD_GROUP;
        }
    }

    /** A call, as made by {@link Method#call}. The host sets {@code sender} to the caller's avatar. */
    record MethodCall(int node, int part, int method, int sender, Bytes packed) implements ObjectCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.METHOD_GROUP;
        }
    }
}
