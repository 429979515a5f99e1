package verse.script.data;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import verse.Internal;

/** The frame for which poses and shape keys are shown, and which of them viewers play by themselves. Any thread may use it. */
@Internal
public final class Stage {
    private final Library library;
    private final Set<Block> held = ConcurrentHashMap.newKeySet();
    private volatile int frame = 1;
    private volatile double framesPerSecond = 25;

    Stage(Library library) {
        this.library = library;
    }

    public int frame() {
        return frame;
    }

    public double framesPerSecond() {
        return framesPerSecond;
    }

    /** Poses the armatures that have actions. If the timeline is {@code rewound}, viewers play; otherwise they show this frame. */
    public void goTo(int wanted, boolean rewound) {
        frame = wanted;
        for (Block action : library.all(Kind.ACTION)) {
            for (Block object : action.users()) {
                Posing.act(object, wanted);
                hold(object, !rewound);
            }
        }
        for (Block ipo : library.all(Kind.IPO)) {
            if (ipo.word("type").equals("Key")) {
                ipo.users().forEach(mesh -> hold(mesh, !rewound));
            }
        }
    }

    /** Takes a driver's result for a mesh's shape key, or for a channel of one of an action's bones. */
    public static void drive(Block owner, Block ipo, String curve, double value) {
        if (owner.kind == Kind.MESH) {
            ShapeKeys.drive(owner, curve, value);
        } else {
            Posing.drive(owner, ipo, curve, value);
        }
    }

    public void setRate(double wanted) {
        if (wanted != framesPerSecond) {
            framesPerSecond = wanted;
            Stream.concat(library.all(Kind.ACTION).stream(), library.all(Kind.IPO).stream())
                    .flatMap(curves -> curves.users().stream())
                    .forEach(user -> user.touch(Block.DETAIL));
        }
    }

    /** Whether an armature's object or a mesh is shown as it is now, whatever keys it has. */
    public boolean isHeld(Block block) {
        return held.contains(block);
    }

    public void hold(Block block, boolean still) {
        if (still) {
            held.add(block);
        } else {
            held.remove(block);
        }
        block.touch(Block.DETAIL);
    }

    /** An ipo has new keys, so what it animates plays again. */
    void release(Block ipo) {
        for (Block user : held.isEmpty() ? List.<Block>of() : ipo.users()) {
            if (user.kind == Kind.ACTION) {
                user.users().forEach(held::remove);
            } else if (user.kind == Kind.MESH) {
                held.remove(user);
            }
        }
    }
}
