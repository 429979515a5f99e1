package verse.script.python;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyComplex;
import org.python.core.PyException;
import org.python.core.PyFloat;
import org.python.core.PyObject;
import org.python.core.PyString;
import org.python.core.PySystemState;
import verse.Internal;
import verse.script.data.Block;
import verse.script.data.IpoCurve;
import verse.script.data.Kind;
import verse.script.data.Stage;

/**
 * Gives animated channels their values. A channel that a driver reads is worked out first, there and then, so the order
 * is right whatever way the driver takes to it.
 */
@Internal
public final class Animator {
    private static final double RADIANS_PER_UNIT = Math.PI / 18;
    private static final List<String> DRIVER_CHANNELS =
            List.of("LocX", "LocY", "LocZ", "", "", "", "RotX", "RotY", "RotZ", "", "", "", "SizeX", "SizeY", "SizeZ");
    private static final Map<String, String> OTHER_NAMES = Map.of(
            "Alpha", "alpha", "Emit", "emit", "Spec", "spec", "Ref", "ref", "Amb", "amb", "Hard", "hard", "Energ",
            "energy", "Dist", "dist", "Lens", "lens");

    /** A chain of drivers may be as long as this. */
    private static final int MAX_DEPTH = 60_000;

    /** Stands for a shape key or a bone's channel, which is none of its block's numbers. The stage sees to their keys. */
    private static final Kind.Channel OF_RIG = new Kind.Channel(-1, "", 0, 0, 0, false);

    /** A driver as a window lists it. */
    public record Status(Block owner, Block ipo, String channel, String expression, String problem, double value) {}

    /** One curve on one block. */
    private final class Binding implements Block.Feed {
        final Block owner;
        final Block ipo;
        final IpoCurve curve;
        final Kind.Channel channel;
        final double scale;
        final int driverType;
        final boolean keyless;
        final Formula.Context context;

        @Nullable
        PyObject function;

        @Nullable
        Formula formula;

        double rigValue;
        long pass;

        /** Its place in the chain of drivers that are being worked out, from 1; or else 0. */
        int depth;

        int unnoted;
        String problem = "";

        Binding(Block owner, Block ipo, IpoCurve curve, Kind.Channel channel) {
            this.owner = owner;
            this.ipo = ipo;
            this.curve = curve;
            this.channel = channel;
            driverType = curve.driver().type();
            keyless = curve.points().isEmpty();
            context = new Formula.Context(owner);
            scale = channel.name().contains("Rot") ? RADIANS_PER_UNIT : 1;
        }

        @Override
        public void bringUpToDate() {
            if (depth != 0) {
                throw cycle(this);
            }
            if (pass != activePass && activePass != 0) {
                pass = activePass;
                evaluate(this);
            }
        }

        List<Object> key() {
            return List.of(owner, curve.name(), curve.driver());
        }

        @Override
        public String toString() {
            return owner.name() + "." + curve.name();
        }
    }

    private final Bridge bridge;
    private final Consumer<String> errors;
    private final Expressions expressions;
    private final Map<List<Object>, String> failures = new HashMap<>();
    private final Set<String> refused = new HashSet<>();
    private volatile List<Binding> bindings = List.of();
    private List<Integer> boundAt = List.of();
    private FrameObservers observers;
    private int depth;
    private long passes;
    private long activePass;
    private boolean keysToo;
    private boolean refusalUntold;

    Animator(Bridge bridge, Consumer<String> errors) {
        this.bridge = bridge;
        this.errors = errors;
        expressions = new Expressions(bridge);
        observers = new FrameObservers(frame -> {}, frame -> {}, List.of(), bridge.library);
    }

    /** The names of the curves that can animate a kind of block. */
    public static List<String> curvesOf(Kind kind) {
        return switch (kind) {
            case OBJECT ->
                kind.channels().stream()
                        .map(Kind.Channel::name)
                        .filter(name -> name.matches(".*[XYZ]|Col."))
                        .map(name -> name.replace("Size", "Scale"))
                        .toList();
            case MATERIAL -> List.of("R", "G", "B", "Alpha", "Emit", "Spec", "Ref", "Amb", "Hard");
            case LAMP -> List.of("Energ", "R", "G", "B", "Dist");
            case CAMERA -> List.of("Lens");
            default -> List.of();
        };
    }

    /** The block's number that a curve of this name animates. */
    private static Kind.@Nullable Channel channel(Kind kind, IpoCurve curve) {
        if (kind == Kind.MESH || kind == Kind.ACTION) {
            return curve.driver().type() == 0 ? null : OF_RIG;
        }
        return kind.find(OTHER_NAMES.getOrDefault(curve.name(), curve.name().replace("Scale", "Size")));
    }

    /** See {@link FrameObservers}. */
    public void observe(IntConsumer before, IntConsumer after, PyObject... work) {
        observers = new FrameObservers(before, after, List.of(work), bridge.library);
    }

    public void goTo(int frame) {
        bridge.timeline.moveTo(frame);
        observers.begin(bridge.timeline.frame());
        bridge.library.stage().setRate(bridge.timeline.framesPerSecond);
        bridge.library
                .stage()
                .goTo(
                        bridge.timeline.frame(),
                        bridge.timeline.frame() == bridge.timeline.first && !bridge.timeline.playing);
        run(true);
        observers.end(bridge.timeline.frame());
        if (refusalUntold) {
            refusalUntold = false;
            errors.accept(
                    "some drivers came from the world, and wait to be allowed: the window shows them, and -trust allows all\n");
        }
    }

    /** Works the drivers out again, and leaves what only has keys. */
    public void refresh() {
        run(false);
    }

    /** An expression has been set: it gets another chance, and pydrivers.py is read again. */
    public void retry(Block ipo, String curve) {
        if (!failures.isEmpty()) {
            failures.keySet()
                    .removeIf(key -> ipo.users().contains((Block) key.get(0))
                            && key.get(1).equals(curve));
            boundAt = List.of();
        }
        expressions.forgetDictionary();
    }

    /** Gives all drivers another chance. */
    public void reload() {
        failures.clear();
        boundAt = List.of();
        expressions.forgetDictionary();
    }

    /** Any thread may ask. */
    public List<Status> drivers() {
        return bindings.stream()
                .filter(binding -> binding.curve.driver().type() == 2)
                .map(binding -> new Status(
                        binding.owner,
                        binding.ipo,
                        binding.curve.name(),
                        binding.curve.driver().expression(),
                        binding.problem,
                        binding.channel.index() < 0
                                ? binding.rigValue
                                : binding.owner.peek(binding.channel.index()) / binding.scale))
                .toList();
    }

    private void run(boolean withKeys) {
        if (activePass != 0) {
            return;
        }
        bind();
        PySystemState system = Py.getSystemState();
        int usualDepth = system.getrecursionlimit();
        system.setrecursionlimit(MAX_DEPTH);
        keysToo = withKeys;
        activePass = ++passes;
        List<Binding> all = bindings;
        try {
            for (int index = 0; index < all.size(); index++) {
                all.get(index).bringUpToDate();
            }
        } finally {
            activePass = 0;
            system.setrecursionlimit(usualDepth);
            VarHandle.fullFence();
            for (int index = 0; index < all.size(); index++) {
                Binding binding = all.get(index);
                binding.owner.note(binding.unnoted);
                binding.unnoted = 0;
            }
        }
    }

    private void evaluate(Binding binding) {
        IpoCurve curve = binding.curve;
        if (binding.driverType == 0) {
            if (keysToo && !binding.keyless) {
                double delay = binding.owner.kind == Kind.OBJECT ? binding.owner.peek("timeOffset") : 0;
                binding.owner.set(binding.channel, binding.scale * curve.valueAt(bridge.timeline.frame() - delay));
            }
            return;
        }
        if (!binding.problem.isEmpty()) {
            return;
        }
        double input = 0;
        binding.depth = ++depth;
        try {
            input = binding.driverType == 1 ? channelOf(curve.driver()) : call(binding);
        } catch (PyException failed) {
            fail(binding, Tracebacks.format(failed));
        } catch (Interpreter.Stopped stopped) {
            fail(binding, "it was stopped\n");
            throw stopped;
        } finally {
            binding.depth = 0;
            depth--;
        }
        input = binding.problem.isEmpty() ? input : 0;
        double value = binding.scale * (binding.keyless ? input : curve.valueAt(input));
        if (binding.channel.index() >= 0) {
            binding.unnoted = binding.owner.setUnnoted(binding.channel, value);
        } else {
            binding.rigValue = value;
            Stage.drive(binding.owner, binding.ipo, curve.name(), value);
        }
    }

    private double call(Binding binding) {
        double plain = binding.formula == null ? Double.NaN : binding.formula.value(binding.context);
        if (Double.isFinite(plain)) {
            return plain;
        }
        expressions.prepareCall();
        PyObject function = binding.function == null
                ? expressions.function(binding.curve.driver().expression())
                : binding.function;
        binding.function = function;
        PyObject result = function.__call__(bridge.wrap(binding.owner));
        double value = result instanceof PyFloat real
                ? real.getValue()
                : result instanceof PyString || result instanceof PyComplex || !result.isNumberType()
                        ? Double.NaN
                        : result.asDouble();
        if (!Double.isFinite(value)) {
            throw Py.TypeError("a driver has to give a real number, not " + result.__repr__());
        }
        return value;
    }

    private double channelOf(IpoCurve.Driver driver) {
        Block object = bridge.library.find(Kind.OBJECT, driver.object());
        Kind.Channel channel = driver.channel() < 1 || driver.channel() > DRIVER_CHANNELS.size()
                ? null
                : Kind.OBJECT.find(DRIVER_CHANNELS.get(driver.channel() - 1));
        return object == null || channel == null
                ? 0
                : object.get(channel.index()) / (channel.name().contains("Rot") ? RADIANS_PER_UNIT : 1);
    }

    /** Every driver of a cycle fails, so that the outcome does not depend on where it was entered. */
    private PyException cycle(Binding again) {
        List<Binding> circle = bindings.stream()
                .filter(binding -> binding.depth >= again.depth)
                .sorted(Comparator.comparingInt(binding -> binding.depth))
                .toList();
        String names = circle.stream().map(Binding::toString).collect(Collectors.joining(" -> ")) + " -> " + again;
        circle.forEach(member -> {
            member.problem = "it is in a cycle";
            failures.put(member.key(), member.problem);
        });
        errors.accept("drivers form a cycle, and give 0: " + names + "\n");
        return Py.RuntimeError("drivers form a cycle");
    }

    private void fail(Binding binding, String report) {
        if (binding.problem.isEmpty()) {
            binding.problem = report.strip().substring(report.strip().lastIndexOf('\n') + 1);
            failures.put(binding.key(), binding.problem);
            errors.accept("the driver of " + binding + " fails, and is off until it is set again: "
                    + binding.curve.driver().expression() + "\n" + report);
        }
        expressions.forgetDictionary();
    }

    private void bind() {
        List<Integer> now = List.of(bridge.library.wiring(), bridge.trust.grants());
        if (now.equals(boundAt)) {
            return;
        }
        boundAt = now;
        bindings.forEach(binding -> binding.owner.feeds = null);
        List<Binding> next = new ArrayList<>();
        for (Block ipo : bridge.library.all(Kind.IPO)) {
            for (Block owner : ipo.users().stream()
                    .sorted(Comparator.comparing(Block::name))
                    .toList()) {
                ipo.ipo()
                        .curves()
                        .forEach(curve -> Optional.ofNullable(channel(owner.kind, curve))
                                .ifPresent(channel -> next.add(bind(owner, ipo, curve, channel))));
            }
        }
        List<Binding> driven = next.stream()
                .filter(binding -> binding.driverType == 2 && binding.problem.isEmpty())
                .toList();
        expressions.compileAll(driven.stream()
                .map(binding -> binding.curve.driver().expression())
                .toList());
        for (Binding binding : driven) {
            binding.formula =
                    expressions.formula(binding.curve.driver().expression()).orElse(null);
        }
        bindings = next;
    }

    private Binding bind(Block owner, Block ipo, IpoCurve curve, Kind.Channel channel) {
        Binding binding = new Binding(owner, ipo, curve, channel);
        String expression = curve.driver().expression();
        binding.problem = failures.getOrDefault(binding.key(), "");
        if (curve.driver().type() == 2 && expression.isBlank()) {
            binding.problem = "it has no expression";
        } else if (curve.driver().type() == 2 && !bridge.trust.allowsExpression(expression)) {
            binding.problem = "not allowed yet";
            refusalUntold |= refused.add(expression);
        }
        if (channel.index() < 0) {
            return binding;
        }
        Block.@Nullable Feed[] feeds =
                owner.feeds == null ? new Block.Feed[owner.kind.channels().size()] : owner.feeds;
        feeds[channel.index()] = binding;
        owner.feeds = feeds;
        return binding;
    }
}
