package verse.cli;

import java.io.IOException;
import java.net.ConnectException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.Threads;
import verse.client.Session;
import verse.client.SessionListener;
import verse.net.HostAddress;
import verse.wire.Command;

/** A window's connection, which can move to another host. Any thread may use it, and nothing but {@link #open} waits. */
@Internal
public final class HostLink implements AutoCloseable {
    private static final long RETRY_MS = 1000;

    private final ConnectionOptions options;
    private final String tool;
    private final UnaryOperator<Session.Builder> setup;
    private final List<Runnable> observers = new CopyOnWriteArrayList<>();
    private final Semaphore nudges = new Semaphore(0);
    private final Thread thread = new Thread(this::keepUp, "host-link");
    private volatile HostAddress address;
    private volatile @Nullable Session session;
    private volatile @Nullable HostAddress request;
    private volatile boolean retrying = true;
    private volatile String problem = "connecting";

    public HostLink(ConnectionOptions options, String tool, UnaryOperator<Session.Builder> setup) {
        this.options = options;
        this.tool = tool;
        this.setup = setup;
        address = options.address();
        thread.setDaemon(true);
    }

    /** Logs in now, and keeps the link up from then on. */
    public Session open(HostAddress host) throws IOException {
        address = host;
        Session first = options.connectAsking(host, tool, watched(host));
        session = first;
        thread.start();
        return first;
    }

    /** Leaves the present host, and logs in to this one in the background. */
    public synchronized void switchTo(HostAddress host) {
        request = host;
        if (thread.getState() == Thread.State.NEW) {
            thread.start();
        }
        nudges.release();
    }

    /** The observer runs on any thread, when the status or the session has changed. */
    public void observe(Runnable observer) {
        observers.add(observer);
    }

    /** The latest session, also when it is lost. Each login makes a new one. */
    public Optional<Session> session() {
        return Optional.ofNullable(session);
    }

    /** Logs in to the present host once more, for work that has to mirror everything. */
    public Session connectAgain() throws IOException {
        return options.connect(address, tool, builder -> builder.reconnect(false));
    }

    public HostAddress address() {
        return address;
    }

    public boolean isConnected() {
        return session().filter(Session::isConnected).isPresent();
    }

    public boolean isReadOnly() {
        return session().filter(now -> now.host().isReadOnly()).isPresent();
    }

    public String status() {
        return isConnected()
                ? (isReadOnly() ? "connected, read-only" : "connected")
                : problem + (retrying ? ", trying again" : "");
    }

    public boolean isRetrying() {
        return retrying;
    }

    public void setRetrying(boolean wanted) {
        retrying = wanted;
        nudges.release();
    }

    @Override
    public void close() {
        thread.interrupt();
        Threads.awaitEnd(thread);
        session().ifPresent(Session::close);
    }

    private void keepUp() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                boolean nudged = nudges.tryAcquire(RETRY_MS, TimeUnit.MILLISECONDS);
                HostAddress wanted = takeRequest();
                if (wanted != null) {
                    session().ifPresent(Session::close);
                    address = wanted;
                    setProblem("connecting");
                }
                if (wanted != null || (retrying && !isConnected())) {
                    attempt(wanted == null);
                } else if (nudged) {
                    observers.forEach(Runnable::run);
                }
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized @Nullable HostAddress takeRequest() {
        HostAddress wanted = request;
        request = null;
        return wanted;
    }

    private void attempt(boolean again) {
        try {
            Session next = options.connect(address, tool, watched(address));
            session().ifPresent(Session::close);
            session = next;
            if (again) {
                Tool.say("connected to " + address + " again");
            }
            setProblem("host lost");
        } catch (ConnectException silent) {
            setProblem(again && problem.equals("host lost") ? problem : "no host answers");
        } catch (IOException | Tool.UsageException refused) {
            setProblem(String.valueOf(refused.getMessage()));
        }
    }

    private UnaryOperator<Session.Builder> watched(HostAddress host) {
        SessionListener watcher = new SessionListener() {
            @Override
            public void changed(Command command) {}

            @Override
            public void disconnected(String reason) {
                Tool.say("lost " + host + " (" + reason + ")" + (retrying ? "; trying again" : ""));
                setProblem("host lost");
            }
        };
        return builder -> setup.apply(builder).reconnect(false).listener(watcher);
    }

    private void setProblem(String now) {
        problem = now;
        observers.forEach(Runnable::run);
    }
}
