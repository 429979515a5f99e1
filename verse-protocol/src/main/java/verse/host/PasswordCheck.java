package verse.host;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import verse.link.Credentials;
import verse.store.UserFile;

/** Checks logins against a users file, on a thread of its own, because the hash is slow. It reads the file each time. */
final class PasswordCheck implements Authenticator {
    private static final int MAX_WAITING = 32;

    /** One machine that guesses passwords must not fill the queue. */
    private static final int MAX_WAITING_PER_MACHINE = 4;

    private final Path file;
    private final Executor hostThread;
    private final Consumer<String> log;
    private final ExecutorService worker = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "verse-passwords");
        thread.setDaemon(true);
        return thread;
    });
    private final List<InetAddress> waiting = new ArrayList<>();

    /** A quick digest of each password that has passed, so that a hundred clients of one user do not wait a minute. */
    private final Map<UserFile.User, byte[]> passed = new HashMap<>();

    PasswordCheck(Path file, Executor hostThread, Consumer<String> log) throws IOException {
        this.file = file;
        this.hostThread = hostThread;
        this.log = log;
        UserFile.read(file);
    }

    @Override
    public boolean check(Credentials credentials, InetAddress from, Consumer<Access> verdict) {
        if (waiting.size() >= MAX_WAITING || Collections.frequency(waiting, from) >= MAX_WAITING_PER_MACHINE) {
            return false;
        }
        waiting.add(from);
        worker.execute(() -> {
            Access access = decide(credentials);
            hostThread.execute(() -> {
                waiting.remove(from);
                verdict.accept(access);
            });
        });
        return true;
    }

    @Override
    public void close() {
        worker.shutdownNow();
    }

    private Access decide(Credentials credentials) {
        UserFile.User user;
        try {
            user = UserFile.read(file).getOrDefault(UserFile.canonical(credentials.user()), UserFile.User.NOBODY);
        } catch (IOException unreadable) {
            log.accept(unreadable.getMessage() + "; nobody can log in until that is mended");
            return Access.NONE;
        }
        byte[] digest = digest(user.salt() + credentials.password());
        if (!MessageDigest.isEqual(digest, passed.get(user)) && !user.hasPassword(credentials.password())) {
            return Access.NONE;
        }
        passed.put(user, digest);
        return user.mayWrite() ? Access.WRITE : Access.READ;
    }

    private static byte[] digest(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalStateException("this Java has no SHA-256", missing);
        }
    }
}
