package verse.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import verse.scene.ObjectNode;
import verse.scene.TextNode;
import verse.testing.RandomScenes;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.NodeSubscribe;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Hide;
import verse.wire.PartCommand.PartSubscribe;
import verse.wire.PartKind;
import verse.wire.PixelType;
import verse.wire.Precision;

class MirrorTest {
    private final List<Command> requests = new ArrayList<>();
    private final Mirror mirror = new Mirror(Interest.EVERYTHING, Precision.REAL32, requests::add);

    @Property(tries = 30, seed = "5")
    void endsUpRightWhateverTheOrder(@ForAll long seed) {
        List<Command> expected = RandomScenes.commands(RandomScenes.make(seed));
        List<Command> shuffled = new ArrayList<>(expected);
        Collections.shuffle(shuffled, new Random(seed));
        Mirror fresh = new Mirror(Interest.EVERYTHING, Precision.REAL64, request -> {});
        shuffled.forEach(fresh::receive);
        assertThat(RandomScenes.commands(fresh.scene())).isEqualTo(expected);
    }

    @Test
    void aSecondCreateWithNoDestroyIsANewNode() {
        mirror.receive(new NodeCreate(3, NodeType.OBJECT, false));
        mirror.receive(new NodeName(3, "old"));
        requests.clear();
        mirror.receive(new NodeCreate(3, NodeType.TEXT, false));
        assertThat(mirror.scene().node(3, TextNode.class).orElseThrow().name()).isEmpty();
        assertThat(requests).containsExactly(new NodeSubscribe(3, true));
    }

    @Test
    void aStragglerDoesNotReachTheNextNodeWithItsId() {
        mirror.receive(new NodeCreate(3, NodeType.OBJECT, false));
        mirror.receive(new NodeDestroy(3));
        mirror.receive(new Hide(3, true));
        mirror.receive(new NodeCreate(3, NodeType.OBJECT, false));
        assertThat(mirror.scene().node(3, ObjectNode.class).orElseThrow().isHidden())
                .isFalse();
    }

    @Test
    void aBitmapLayerIsAskedForOnlyOnceTheBitmapHasASize() {
        mirror.receive(new NodeCreate(3, NodeType.BITMAP, false));
        requests.clear();
        mirror.receive(new BitmapLayerCreate(3, 0, "color_r", PixelType.UINT8));
        assertThat(requests).isEmpty();
        mirror.receive(new BitmapSize(3, 8, 8, 1));
        assertThat(requests).containsExactly(new PartSubscribe(3, PartKind.BITMAP_LAYER, 0, 0));
    }
}
