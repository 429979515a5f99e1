package verse.client;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import verse.net.NetworkThread;
import verse.wire.Command;

/** A session's listeners. One that throws is reported, and disturbs neither the others nor the session. */
final class Listeners implements SessionListener {
    private final List<SessionListener> all = new CopyOnWriteArrayList<>();

    void add(SessionListener listener) {
        all.add(listener);
    }

    void remove(SessionListener listener) {
        all.remove(listener);
    }

    boolean isEmpty() {
        return all.isEmpty();
    }

    @Override
    public void changed(Command command) {
        tell(listener -> listener.changed(command));
    }

    @Override
    public void connected() {
        tell(SessionListener::connected);
    }

    @Override
    public void disconnected(String reason) {
        tell(listener -> listener.disconnected(reason));
    }

    private void tell(Consumer<SessionListener> event) {
        for (SessionListener listener : all) {
            try {
                event.accept(listener);
            } catch (RuntimeException fault) {
                NetworkThread.report(fault);
            }
        }
    }
}
