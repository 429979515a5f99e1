package verse.scene;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.GeometryCommand.PolygonDelete;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.LayerType;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** Values for the vertices or polygons of a mesh. */
public final class GeometryLayer extends Part {
    /** Vertex and polygon ids are below this. */
    public static final int MAX_ELEMENTS = 1 << 24;

    private static final int PAGE_BITS = 10;

    private static final int SLOT_MASK = ElementPage.SLOTS - 1;
    private static final int RUN_LENGTH = 195;

    private final LayerType type;
    private @Nullable ElementPage[] pages = new ElementPage[1];
    private long[] pageRevisions = new long[1];
    private int count;
    private int noneFreeBelow;

    /** Above every id that was ever set or reserved, until the ids run out and start again. */
    private int untouchedFrom;

    private boolean hasReservations;

    GeometryLayer(GeometryLayerCreate declaration) {
        super(declaration);
        type = declaration.type();
    }

    /** Whether it has values for vertices, corners or polygons, and of what kind. */
    public LayerType type() {
        return type;
    }

    /** The value of elements that were never set. */
    public double defaultValue() {
        GeometryLayerCreate declaration = declared(GeometryLayerCreate.class);
        return type.isReal() ? declaration.defaultReal() : (double) declaration.defaultInteger();
    }

    /** The number of elements that are set. */
    public int count() {
        return count;
    }

    /** Whether the vertex or polygon with this id has a value of its own here. Ids may have gaps. */
    public boolean has(int id) {
        ElementPage page = page(id);
        return page != null && page.has(id & SLOT_MASK);
    }

    /** One of an element's {@link LayerType#width} values, or the default if it is not set. */
    public double value(int id, int component) {
        ElementPage page = page(id);
        return page != null && page.has(id & SLOT_MASK) ? page.get(id & SLOT_MASK, component) : defaultValue();
    }

    /** The least id that is set and not below {@code from}, or {@link Command#NONE}. */
    public int nextId(int from) {
        int slot = from & SLOT_MASK;
        for (int index = from >>> PAGE_BITS; index < pages.length; index++) {
            ElementPage page = pages[index];
            int found = page == null ? -1 : page.nextSet(slot);
            if (found >= 0) {
                return index << PAGE_BITS | found;
            }
            slot = 0;
        }
        return Command.NONE;
    }

    /** The ids that are set, from the least. */
    public IntStream ids() {
        return IntStream.iterate(nextId(0), id -> id != Command.NONE, id -> nextId(id + 1));
    }

    /** A page has the 1,024 elements whose ids differ only in their low bits. These are the pages in which something was set or deleted since a {@link #revision}. */
    @Internal
    public IntStream pagesChangedSince(long revision) {
        return IntStream.range(0, pages.length).filter(index -> pageRevisions[index] > revision);
    }

    /** The values of a page, up to its last element that is set, each as {@code reader} translates it. */
    @Internal
    public float[] page(int number, float absent, DoubleUnaryOperator reader) {
        ElementPage page = pages[number];
        return page == null ? new float[0] : page.toFloats(absent, reader);
    }

    @Internal
    public int freeId() {
        if (hasReservations) {
            return reserve(1);
        }
        while (has(noneFreeBelow)) {
            noneFreeBelow++;
        }
        return noneFreeBelow;
    }

    /**
     * Sets aside ids in a row that are not in use and that no later call gives.
     *
     * @return the first, or {@link Command#NONE} if there is no such row
     */
    @Internal
    public int reserve(int length) {
        int first = gapFrom(untouchedFrom, length);
        if (first == Command.NONE) {
            first = gapFrom(0, length);
        }
        if (first != Command.NONE) {
            untouchedFrom = first + length;
            hasReservations = true;
        }
        return first;
    }

    private int gapFrom(int from, int length) {
        int first = from;
        while (first <= MAX_ELEMENTS - length) {
            int taken = nextId(first);
            if (taken == Command.NONE || taken >= first + length) {
                return first;
            }
            first = taken + 1;
        }
        return Command.NONE;
    }

    @Override
    public Stream<Elements> content() {
        return contentFrom(0);
    }

    @Internal
    public Stream<Elements> contentFrom(int firstId) {
        int[] from = {firstId};
        return Cursors.until(() -> {
            Elements run = run(from[0]);
            if (run.count() == 0) {
                return null;
            }
            from[0] = run.id(run.count() - 1) + 1;
            return run;
        });
    }

    @Override
    Outcome change(PartContent command) {
        if (command instanceof Elements elements) {
            return elements.type() == type ? set(elements) : Outcome.EARLY;
        }
        return delete(command instanceof VertexDelete vertex ? vertex.id() : ((PolygonDelete) command).id());
    }

    @Override
    boolean keepsContentUnder(PartCreate<?> newer) {
        return ((GeometryLayerCreate) newer).type() == type;
    }

    private Elements run(int from) {
        int width = type.width();
        int[] ids = new int[Math.min(count, RUN_LENGTH)];
        double[] values = new double[ids.length * width];
        int found = 0;
        int id = nextId(from);
        while (id != Command.NONE && found < ids.length) {
            ElementPage page = requireNonNull(page(id));
            int length = Math.min(ids.length - found, page.stretch(id & SLOT_MASK));
            page.copy(id & SLOT_MASK, length, values, found * width);
            for (int end = found + length; found < end; found++) {
                ids[found] = id++;
            }
            id = nextId(id);
        }
        Elements run = Elements.wrap(node(), id(), type, ids, values);
        return found == ids.length ? run : run.slice(0, found);
    }

    private Outcome set(Elements elements) {
        if (!elements.hasIdsBelow(MAX_ELEMENTS)) {
            return Outcome.REFUSED;
        }
        int before = count;
        int start = 0;
        while (start < elements.count()) {
            int id = elements.id(start);
            int length = elements.neighbours(start, ElementPage.SLOTS - (id & SLOT_MASK));
            count += pageToWrite(id).set(id & SLOT_MASK, elements, start, length);
            pageRevisions[id >>> PAGE_BITS] = revision() + 1;
            untouchedFrom = Math.max(untouchedFrom, id + length);
            start += length;
        }
        return Outcome.addedIf(count > before);
    }

    private Outcome delete(int id) {
        ElementPage page = page(id);
        if (page == null || !page.has(id & SLOT_MASK)) {
            return Outcome.REFUSED;
        }
        page.clear(id & SLOT_MASK);
        pageRevisions[id >>> PAGE_BITS] = revision() + 1;
        if (page.nextSet(0) < 0) {
            pages[id >>> PAGE_BITS] = null;
        }
        count--;
        noneFreeBelow = Math.min(noneFreeBelow, id);
        return Outcome.CHANGED;
    }

    private @Nullable ElementPage page(int id) {
        return id >>> PAGE_BITS < pages.length ? pages[id >>> PAGE_BITS] : null;
    }

    private ElementPage pageToWrite(int id) {
        int index = id >>> PAGE_BITS;
        if (index >= pages.length) {
            pages = Arrays.copyOf(pages, Integer.highestOneBit(index) * 2);
            pageRevisions = Arrays.copyOf(pageRevisions, pages.length);
        }
        ElementPage page = pages[index];
        if (page == null) {
            boolean followsFullPage = index > 0 && has(id - ElementPage.SLOTS);
            page = new ElementPage(type, followsFullPage ? ElementPage.SLOTS : 0);
            pages[index] = page;
        }
        return page;
    }
}
