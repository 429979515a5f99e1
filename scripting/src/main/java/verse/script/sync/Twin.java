package verse.script.sync;

import java.util.List;
import java.util.Set;
import verse.script.data.Block;
import verse.wire.Fragment;
import verse.wire.ObjectCommand.Link;
import verse.wire.Vec3;

/** A block and its node, with what the two last agreed on. */
final class Twin {
    final Block block;
    final int node;

    /** The rounds in which its place and its other changes were last sent. */
    long placeRound;

    long restRound;
    String name;
    String nodeName;
    List<Object> place = List.of();
    Set<Link> links = Set.of();
    Vec3 light = Vec3.ZERO;
    boolean hidden;
    List<Fragment> graph = List.of();
    Sheet sheet = Sheet.EMPTY;
    Sheet seenSheet = Sheet.EMPTY;

    /** Whether this program made the node, or changed it. */
    boolean ours;

    Twin(Block block, int node, String nodeName) {
        this.block = block;
        this.node = node;
        this.nodeName = nodeName;
        name = block.name();
    }
}
