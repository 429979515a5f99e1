package verse.clock;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import verse.client.Futures;
import verse.client.Session;
import verse.scene.BitmapLayer;
import verse.scene.BitmapNode;
import verse.scene.Scene;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Command;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartKind;
import verse.wire.PixelType;
import verse.wire.Tile;

/** Keeps the clock's face in a bitmap node, and mends or replaces the node when it is changed or lost. */
final class Display {
    /** Work that is done whenever the bitmap has been found or mended. */
    interface Preparation {
        void run(int bitmap, BitmapSize size, boolean takenOver) throws IOException;
    }

    private final Session session;
    private final Settings settings;
    private final ClockFace face;
    private final Consumer<String> log;
    private final BitmapFinder finder;
    private final Map<Integer, Tile> sentTiles = new HashMap<>();
    private Preparation preparation = (bitmap, size, takenOver) -> {};

    /** The mirror's own objects, kept only to notice by identity that it has new ones. */
    private List<Object> prepared = List.of();

    private int bitmapId = Command.NONE;

    Display(Session session, Settings settings, ClockFace face, Consumer<String> log) {
        this.session = session;
        this.settings = settings;
        this.face = face;
        this.log = log;
        finder = new BitmapFinder(session, settings, log);
    }

    void alsoPrepare(Preparation more) {
        preparation = more;
    }

    /** Draws the time, which is asked for only when the node is ready. While the host is lost, it does nothing. */
    void show(Supplier<Instant> time) throws IOException, InterruptedException {
        if (session.host().isReadOnly()) {
            throw new IOException("cannot draw the clock, because the user is read-only; name another with -user");
        }
        if (!session.isConnected() || session.read(scene -> draw(scene, time.get()))) {
            return;
        }
        try {
            prepare(time);
        } catch (InterruptedIOException stopped) {
            throw new InterruptedException();
        } catch (IOException failed) {
            // Another client or a lost host got in the way; the next tick tries again.
            if (session.isConnected()) {
                log.accept("cannot prepare the clock: " + failed.getMessage());
            }
        }
    }

    private boolean draw(Scene scene, Instant moment) {
        BitmapNode bitmap = scene.node(bitmapId, BitmapNode.class).orElse(null);
        if (bitmap == null
                || finder.hasReturned(scene)
                || !identity(bitmap).equals(prepared)
                || !bitmap.size().equals(size())) {
            return false;
        }
        GreyImage picture = face.at(moment);
        int border = settings.borderTiles();
        List<Command> changes = new ArrayList<>();
        for (int i = 0; i < face.tilesAcross() * face.tilesDown(); i++) {
            int x = i % face.tilesAcross();
            int y = i / face.tilesAcross();
            Tile tile = picture.tile(x, y);
            if (!tile.equals(sentTiles.put(i, tile)) || settings.sendAll()) {
                for (String name : settings.drawnLayers()) {
                    bitmap.layer(name)
                            .ifPresent(layer ->
                                    changes.add(new TileSet(bitmapId, layer.id(), x + border, y + border, 0, tile)));
                }
            }
        }
        session.send(changes.toArray(Command[]::new));
        return true;
    }

    private void prepare(Supplier<Instant> time) throws IOException, InterruptedException {
        Futures.get(session.settled());
        int previous = bitmapId;
        boolean stillThere = session.read(
                scene -> scene.node(previous).filter(prepared::contains).isPresent() && !finder.hasReturned(scene));
        bitmapId = stillThere ? previous : finder.find();
        boolean takenOver = !stillThere && finder.tookOver();
        if (takenOver) {
            // The earlier clock may have had other layers, or another border.
            session.send(session.<Command[]>read(scene -> bitmap(scene).stream()
                    .flatMap(bitmap -> bitmap.layers().stream())
                    .map(layer -> new PartDestroy(bitmapId, layer.kind(), layer.id()))
                    .toArray(Command[]::new)));
            Futures.get(session.settled());
        }
        session.send(size());
        for (String name : settings.createdLayers()) {
            BitmapLayer layer = session.read(scene -> bitmap(scene).flatMap(bitmap -> bitmap.layer(name)))
                    .orElse(null);
            if (layer != null && layer.type() != PixelType.UINT8) {
                session.send(new PartDestroy(bitmapId, PartKind.BITMAP_LAYER, layer.id()));
            }
            if (layer == null || layer.type() != PixelType.UINT8) {
                Futures.get(session.create(new BitmapLayerCreate(bitmapId, Command.ANY, name, PixelType.UINT8)));
            }
        }
        preparation.run(bitmapId, size(), takenOver);
        Futures.get(session.settled());
        sentTiles.clear();
        prepared = session.read(scene -> bitmap(scene).map(this::identity).orElse(List.of()));
        session.read(scene -> draw(scene, time.get()));
        if (!stillThere) {
            Futures.get(session.flush());
            log.accept("the clock is in bitmap node " + bitmapId + ", '" + settings.name() + "'");
        }
    }

    private Optional<BitmapNode> bitmap(Scene scene) {
        return scene.node(bitmapId, BitmapNode.class);
    }

    private List<Object> identity(BitmapNode bitmap) {
        Stream<BitmapLayer> layers = settings.createdLayers().stream().flatMap(name -> bitmap.layer(name).stream());
        return Stream.<Object>concat(Stream.of(bitmap), layers).toList();
    }

    private BitmapSize size() {
        int borders = 2 * settings.borderTiles();
        return new BitmapSize(
                bitmapId, (face.tilesAcross() + borders) * Tile.SIZE, (face.tilesDown() + borders) * Tile.SIZE, 1);
    }
}
