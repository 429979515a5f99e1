package verse.script.sync;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import verse.client.Futures;
import verse.client.Session;
import verse.wire.Creation;

/** What a round asks of the host before it can send. All requests travel together. */
final class Needs {
    private interface Wait {
        void run() throws IOException;
    }

    private final Session session;
    private final List<Wait> waits = new ArrayList<>();

    Needs(Session session) {
        this.session = session;
    }

    <T extends Creation<T>> void create(T thing) {
        await(session.create(thing), created -> {});
    }

    /** The answer is taken on the thread that calls {@link #meet}. */
    <T> void await(CompletableFuture<T> answer, Consumer<T> taker) {
        waits.add(() -> taker.accept(Futures.get(answer)));
    }

    void meet() throws IOException {
        for (Wait wait : waits) {
            wait.run();
        }
    }
}
