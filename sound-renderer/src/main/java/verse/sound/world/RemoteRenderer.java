package verse.sound.world;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import verse.Internal;
import verse.net.HostAddress;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Osc;

/** A renderer at the other end of a TCP connection. When that is lost, it connects again. */
@Internal
public final class RemoteRenderer implements MessageSink, Closeable {
    private static final int CONNECT_MS = 3000;
    private static final long RETRY_NS = TimeUnit.SECONDS.toNanos(1);

    private final HostAddress address;
    private final Consumer<String> notices;
    private volatile Socket socket;
    private volatile boolean closed;
    private boolean lost;
    private long retryNs;
    private int era;

    public RemoteRenderer(HostAddress address, Consumer<String> notices) throws IOException {
        this.address = address;
        this.notices = notices;
        try {
            socket = connect();
        } catch (IOException silent) {
            throw new IOException(
                    "no sound renderer answers at " + address + " (" + silent.getMessage()
                            + "); start one there, with -bind=ADDRESS if it is on another machine",
                    silent);
        }
    }

    @Override
    public int era() {
        if (socket.isClosed() && !closed && System.nanoTime() - retryNs >= 0) {
            if (!lost) {
                notices.accept("lost the renderer at " + address + "; trying again");
            }
            try {
                socket = connect();
                era++;
                lost = false;
                notices.accept("connected to the renderer at " + address + " again");
            } catch (IOException silent) {
                lost = true;
            }
            retryNs = System.nanoTime() + RETRY_NS;
        }
        return era;
    }

    @Override
    public void tell(List<Message> messages) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        messages.forEach(message -> bytes.writeBytes(Osc.encodeForStream(message)));
        try {
            bytes.writeTo(socket.getOutputStream());
        } catch (IOException broken) {
            hangUp(socket);
        }
    }

    /** Also ends a write that a renderer does not take. */
    @Override
    public void close() {
        closed = true;
        hangUp(socket);
    }

    private Socket connect() throws IOException {
        Socket next = new Socket();
        try {
            next.connect(address.resolve(), CONNECT_MS);
            next.setTcpNoDelay(true);
            next.setKeepAlive(true);
        } catch (IOException failed) {
            next.close();
            throw failed;
        }
        Thread watcher = new Thread(() -> awaitEnd(next), "renderer-watch");
        watcher.setDaemon(true);
        watcher.start();
        return next;
    }

    /** A renderer says nothing, so reading only shows when it has gone, also while the world is still. */
    private void awaitEnd(Socket watched) {
        try {
            watched.getInputStream().transferTo(OutputStream.nullOutputStream());
        } catch (IOException broken) {
            // That is an end too.
        }
        hangUp(watched);
    }

    private void hangUp(Socket ending) {
        try {
            ending.close();
        } catch (IOException failed) {
            notices.accept("a socket failed: " + failed.getMessage());
        }
    }
}
