package verse.client;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Makes sure that a command which may not have arrived is reported by the next flush, even after a new login. */
final class Delivery {
    private @Nullable LoginSession latest;
    private long sent;

    /** The sends up to this one were made under an earlier login. */
    private long earlier;

    /** The sends up to this one have had their flush, whichever way it ended. */
    private long reported;

    synchronized void sending(LoginSession login) {
        notice(login);
        sent++;
    }

    CompletableFuture<Void> flush(LoginSession login) {
        long upTo;
        boolean lost;
        synchronized (this) {
            notice(login);
            upTo = sent;
            lost = earlier > reported;
        }
        return login.flush().handle((done, failure) -> {
            report(upTo);
            if (failure != null) {
                throw failure instanceof CompletionException wrapped ? wrapped : new CompletionException(failure);
            }
            if (lost) {
                throw new CompletionException(new IOException(
                        "the host was lost since the last flush, and may lack what was sent until it was back"));
            }
            return null;
        });
    }

    private synchronized void report(long upTo) {
        reported = Math.max(reported, upTo);
    }

    private void notice(LoginSession login) {
        if (!login.equals(latest)) {
            latest = login;
            earlier = sent;
        }
    }
}
