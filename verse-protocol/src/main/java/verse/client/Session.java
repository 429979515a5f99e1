package verse.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.link.Credentials;
import verse.net.HostAddress;
import verse.net.NetworkThread;
import verse.scene.Scene;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.Creation;
import verse.wire.Elements;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Method;
import verse.wire.Parameter;
import verse.wire.Precision;
import verse.wire.TagValue;

/**
 * A connection to a host, with a live mirror of its world. Any thread may use it.
 *
 * <p>The mirror changes only when the host says so, also for this client's own commands. Futures complete on the
 * session's thread, and fail with an {@link IOException} if the host refuses or is lost. Listeners, the callbacks of
 * futures and {@link #read} hold that thread up, so waiting for the session in them throws {@link IllegalStateException}.
 * That goes for {@code find}, {@code findMethod}, {@code serve} and {@code upload} too. A session does not keep the
 * program alive.
 */
public final class Session implements AutoCloseable {
    private static final Duration CLOSE_WAIT = Duration.ofSeconds(5);

    private final NetworkThread thread = new NetworkThread("verse-session", true);
    private final Listeners listeners = new Listeners();
    private final Object mirrorLock = new Object();
    private final Delivery delivery = new Delivery();
    private final Dialer dialer;
    private @Nullable MethodServer server;

    private Session(Settings settings, InetSocketAddress host, List<SessionListener> first) {
        first.forEach(listeners::add);
        dialer = new Dialer(settings, host, thread, listeners, mirrorLock);
    }

    /** Logs in as {@link Builder#connect} does with the default options, at an address that {@link HostAddress#parse} reads. */
    public static Session connect(String address) throws IOException {
        return to(HostAddress.parse(address)).connect();
    }

    /** Starts the options for a connection. */
    public static Builder to(HostAddress address) {
        return new Builder(address);
    }

    /** The object node that stands for this client. It is a new one after each login. */
    public int avatar() {
        return dialer.current().avatar();
    }

    /** Whether the session is logged in now. It is not while the host is lost, or after {@link #close}. */
    public boolean isConnected() {
        return dialer.current().isOpen();
    }

    /** The time on the host's clock, to which the stamps of transforms and streams refer. */
    public Instant hostTime() {
        return Instant.now().plus(dialer.current().clockOffset());
    }

    /** The latest figures of the present login, which start from zero at each one. */
    public Traffic traffic() {
        return dialer.current().traffic();
    }

    /**
     * Looks at the mirror while it stands still. Do not change it, wait for the session meanwhile, or keep its nodes
     * and parts for later; commands and their values are immutable, and may be kept.
     */
    public <T> T read(Function<Scene, T> reader) {
        synchronized (mirrorLock) {
            return reader.apply(dialer.current().scene());
        }
    }

    /**
     * Completes with the first value that {@code finder} finds in the mirror, now or after a change. The finder runs on
     * the session's thread. There is no time limit, so with a mistyped name the future stays open until it is cancelled
     * or the host is lost. To look for a name, use {@link #find(NodeType, String, Duration)} or {@link #findMethod}.
     */
    public <T> CompletableFuture<T> await(Function<Scene, Optional<T>> finder) {
        return dialer.current().await(finder);
    }

    /**
     * Waits for {@link #settled}, and returns the id of the one node of this type and name.
     *
     * @throws IOException if there is none, with the nearest names; if there are several; or if the host is lost
     */
    public int find(NodeType type, String name) throws IOException {
        return Lookup.node(this, type, name);
    }

    /**
     * Waits up to {@code limit} for such a node to appear, and then goes on as {@link #find(NodeType, String)} does.
     *
     * @throws IOException if none appears in time, with the nearest names; if there are several; or if the host is lost
     */
    public int find(NodeType type, String name, Duration limit) throws IOException {
        return Lookup.node(this, type, name, limit);
    }

    /**
     * Follows the object with this id, waits for {@link #settled} and then up to {@code limit} for its method, and
     * returns that. Send {@link Method#call} to call it.
     *
     * @throws IOException if none appears in time, with the nearest names; or if the host is lost
     */
    public Method findMethod(int object, String group, String name, Duration limit) throws IOException {
        return Lookup.method(this, object, group, name, limit);
    }

    /**
     * Offers a method on this client's avatar, and returns when others can call it. It is offered again after each new
     * login. Closing the session drops the calls that still wait. For text edits, a session that serves counts as one
     * with a listener.
     *
     * <p>A session's handlers run one at a time on a thread of their own, so they may wait for the session. What one
     * throws goes to that thread's uncaught exception handler. Calls beyond 65,536 waiting ones are dropped and reported.
     *
     * @param group the name of the method group, of 1 to 15 bytes
     * @param handler takes each call's arguments, with the types that {@link Method#arguments} gives
     * @throws IllegalArgumentException if a name is empty or too long, or if the session serves a method in that group
     *     with the same first 15 characters, which are all that the original host keeps
     * @throws IOException if the host refuses or is lost; then the method is not served
     */
    public void serve(String group, String name, List<Parameter> parameters, Consumer<List<Object>> handler)
            throws IOException {
        server().serve(group, name, parameters, handler);
    }

    /**
     * Queues commands, and waits first if over 32 MB are still on their way; in a listener or in {@link #read} it cannot
     * wait. While the host is lost they are dropped, because their ids belong to the world that was; the next
     * {@link #flush} says so. A host ignores a command for a node that is missing or of another type, and nothing
     * reports that.
     *
     * <p>On this suite's host, a text edit lands where it was meant even if others have edited meanwhile. It counts from
     * the text as this program last read it, plus its own edits since. With a listener, or after {@link #settled}, it
     * counts from the mirror.
     *
     * @throws IllegalArgumentException if the wire cannot carry one of them; then none is sent
     */
    public void send(Command... commands) {
        LoginSession login = dialer.current();
        login.send(List.of(commands));
        delivery.sending(login);
    }

    /** Creates a node, even if another has the name (at most 511 bytes). The future gives its id once the mirror has it. */
    public CompletableFuture<Integer> createNode(NodeType type, String name) {
        return dialer.current().createNode(type, name, 0);
    }

    /**
     * Creates a part, tag, method, link, bone, fragment or key. The future gives the command with the id that the host
     * chose. Where names are unique and an equal thing exists, it gives that one.
     */
    public <T extends Creation<T>> CompletableFuture<T> create(T thing) {
        return dialer.current().create(thing);
    }

    /** Sets a tag, and creates it and its group if they are missing. Each name has at most 15 bytes of UTF-8. */
    public CompletableFuture<Void> setTag(int node, String group, String name, TagValue value) {
        return Tagging.set(dialer.current(), node, group, name, value);
    }

    /**
     * Sets aside ids in a row for new vertices or polygons, and gives the first. This suite's host gives them to
     * nobody else, so clients that add to one mesh at once do not overwrite each other. With another host they are only
     * known to be free in the mirror.
     *
     * @param layer {@link Elements#VERTEX_LAYER} or {@link Elements#POLYGON_LAYER}
     */
    public CompletableFuture<Integer> reserveIds(int mesh, int layer, int count) {
        if (layer < 0 || layer > Elements.POLYGON_LAYER || count < 0) {
            throw new IllegalArgumentException("cannot reserve " + count + " ids in layer " + layer);
        }
        return dialer.current().reserveIds(mesh, layer, count);
    }

    /** What the present host offers beyond R6. */
    @Internal
    public HostServices host() {
        return new HostServices(dialer.current());
    }

    /** Mirrors all of a node's content, whatever the {@link Interest} says. */
    public void follow(int node) {
        dialer.current().follow(node);
    }

    /**
     * Completes when the host has all that was sent before. It fails if the host was lost since the last flush, so that
     * some of that may not have arrived; or if this suite's host dropped any, as it does for a read-only user.
     */
    public CompletableFuture<Void> flush() {
        return delivery.flush(dialer.current());
    }

    /**
     * Completes when the host has all that was sent before, and the mirror has all that the host has for it. Values
     * that keep changing do not hold it up; a world that keeps growing does.
     */
    public CompletableFuture<Void> settled() {
        LoginSession login = dialer.current();
        return login.settled().thenRun(login::catchUpWithTexts);
    }

    /**
     * Adds a copy of a scene to the world, and returns when the host has all of it. If that fails or the thread is
     * interrupted, the nodes made so far are destroyed. The scene must not change meanwhile.
     *
     * @param progress takes the share done, from 0 to 1, on the session's thread
     * @return the world's id for each id in the scene
     */
    public Map<Integer, Integer> upload(Scene scene, DoubleConsumer progress) throws IOException {
        return upload(scene, Map.of(), progress);
    }

    /** The same without the nodes that {@code standing} has the world's id for. Others may refer to them. */
    @Internal
    public Map<Integer, Integer> upload(Scene scene, Map<Integer, Integer> standing, DoubleConsumer progress)
            throws IOException {
        return new Upload(dialer.current(), scene, standing, progress).run();
    }

    /** Fails if the host drops this client's changes to a node, as it does for a read-only user or when it is full. */
    @Internal
    public CompletableFuture<Void> confirmChanges(int node) {
        return dialer.current().confirmChanges(node);
    }

    /** Does what {@link #upload(Scene, DoubleConsumer)} does, without reporting progress. */
    public Map<Integer, Integer> upload(Scene scene) throws IOException {
        return upload(scene, share -> {});
    }

    /**
     * Adds an object at the origin that shows a mesh, and returns the object's id when the host has all of it. Its
     * geometry node has the same name, and its material has {@code _material} after that.
     *
     * @throws IOException if the host refuses or is lost
     */
    public int upload(String name, Mesh mesh) throws IOException {
        return requireNonNull(upload(mesh.toScene(name)).get(Mesh.OBJECT));
    }

    /** Adds a listener for what happens from now on. {@link Builder#listener} also hears the world that is there already. */
    public void addListener(SessionListener listener) {
        listeners.add(listener);
    }

    /** Removes a listener, if it was added. It may still hear an event that is being delivered. */
    public void removeListener(SessionListener listener) {
        listeners.remove(listener);
    }

    /**
     * Gives the host five seconds to take what is queued, and logs out. It reports no loss; {@link #flush} does. The
     * mirror can still be read.
     */
    @Override
    public void close() {
        stopServing();
        if (!thread.isCurrent() && !Thread.holdsLock(mirrorLock)) {
            Futures.awaitQuietly(flush(), CLOSE_WAIT);
        }
        thread.execute(dialer::hangUp);
        if (!Thread.holdsLock(mirrorLock)) {
            thread.close();
        }
    }

    private synchronized MethodServer server() {
        if (server == null) {
            server = new MethodServer(this);
            listeners.add(server);
        }
        return server;
    }

    private synchronized void stopServing() {
        if (server != null) {
            server.close();
        }
    }

    /** The options of a connection. */
    public static final class Builder {
        private final HostAddress address;
        private final List<SessionListener> listeners = new ArrayList<>();
        private Credentials credentials = new Credentials("guest", "");
        private String avatarName = "";
        private Interest interest = Interest.EVERYTHING;
        private Precision precision = Precision.REAL64;
        private boolean reconnect = true;

        private Builder(HostAddress address) {
            this.address = address;
        }

        /** The name and password for the login, at most 31 bytes each. The default is {@code guest} with none. */
        public Builder login(String user, String password) {
            credentials = new Credentials(user, password).checked();
            return this;
        }

        /** What others see this client as. The default is the user's name. */
        public Builder avatarName(String name) {
            Codec.check(new NodeName(0, name));
            avatarName = name;
            return this;
        }

        /** Whose content to mirror. The default is {@link Interest#EVERYTHING}. */
        public Builder interest(Interest wanted) {
            interest = wanted;
            return this;
        }

        /** The width in which transforms and geometry arrive. The default is 64 bits. */
        public Builder precision(Precision wanted) {
            precision = wanted;
            return this;
        }

        /** Whether to log in again when the host is lost. The default is to keep trying. */
        public Builder reconnect(boolean wanted) {
            reconnect = wanted;
            return this;
        }

        /** Adds a listener that hears everything from the first login on. */
        public Builder listener(SessionListener listener) {
            listeners.add(listener);
            return this;
        }

        /**
         * Logs in. The mirror fills afterwards; see {@link Session#settled}.
         *
         * @throws java.net.ConnectException if no host answers within three seconds
         * @throws LoginRefusedException if the host does not let this user in
         * @throws IOException if the host's name is unknown
         */
        public Session connect() throws IOException {
            String shownName = avatarName.isEmpty() ? credentials.user() : avatarName;
            Settings settings = new Settings(address, credentials, shownName, interest, precision, reconnect);
            Session session = new Session(settings, StreamCall.resolve(address), listeners);
            try {
                Futures.get(session.dialer.start());
            } catch (IOException failed) {
                session.thread.execute(session.dialer::hangUp);
                session.thread.close();
                throw failed;
            }
            return session;
        }
    }
}
