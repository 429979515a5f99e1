package verse.viewer.gl;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.joml.Vector3d;
import verse.formats.subdivision.Patch;
import verse.viewer.model.Snapshot;

/** One walk through the meshes that a camera sees. It can stop after any patch and go on later. */
final class MeshPass {
    /** What is drawn. */
    enum Kind {
        SHADOW,
        SOLID,
        SEE_THROUGH
    }

    /** From so many appearances on, a mesh is drawn for all of them in one call. */
    private static final int LEAST_INSTANCES = 4;

    private final MeshPainter painter;
    private final Kind kind;
    private final Eye eye;
    private final long work;
    private final Iterator<List<Snapshot.Item>> groups;
    private List<Snapshot.Item> group = List.of();
    private int patch;

    /** {@code work} is about how many faces are drawn at a time. */
    MeshPass(MeshPainter painter, Kind kind, Snapshot snapshot, Eye eye, long work) {
        this.work = work;
        this.painter = painter;
        this.kind = kind;
        this.eye = eye;
        List<List<Snapshot.Item>> seen = new ArrayList<>();
        for (List<Snapshot.Item> batch : snapshot.batches()) {
            Snapshot.Item first = batch.get(0);
            if (kind == Kind.SEE_THROUGH ? isBlended(first) : kind == Kind.SOLID || first.castsShadow()) {
                divide(
                        batch.stream()
                                .filter(item -> item.object() != eye.inside && eye.sees(item.bounds()))
                                .toList(),
                        seen);
            }
        }
        if (kind == Kind.SEE_THROUGH) {
            Vector3d middle = new Vector3d();
            seen.sort(Comparator.comparingDouble(
                    only -> eye.view.transformPosition(only.get(0).bounds().center(middle)).z));
        }
        groups = seen.iterator();
    }

    /** Draws some more, and returns whether that was all. */
    boolean resume() {
        painter.begin(kind, eye);
        if (patch > 0) {
            painter.place(group);
        }
        long done = 0;
        while (done < work && (patch > 0 || groups.hasNext())) {
            if (patch == 0) {
                group = groups.next();
                painter.place(group);
            }
            List<Patch> patches = group.get(0).mesh().patches();
            done += painter.draw(patches.get(patch), patches.size() > 1);
            patch = (patch + 1) % patches.size();
        }
        painter.end();
        return patch == 0 && !groups.hasNext();
    }

    private void divide(List<Snapshot.Item> items, List<List<Snapshot.Item>> into) {
        int size = items.size() < LEAST_INSTANCES || kind == Kind.SEE_THROUGH
                ? 1
                : Math.max(1, (int) work / (items.get(0).mesh().patches().get(0).faces().length / 4));
        for (int from = 0; from < items.size(); from += size) {
            into.add(items.subList(from, Math.min(items.size(), from + size)));
        }
    }

    private static boolean isBlended(Snapshot.Item item) {
        return item.materials().stream().anyMatch(material -> material.shader().isBlended());
    }
}
