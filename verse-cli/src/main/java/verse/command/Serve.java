package verse.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import verse.FileSupport;
import verse.cli.Tool;
import verse.host.Host;
import verse.net.HostAddress;
import verse.net.HostCertificate;
import verse.store.KeyFile;

@CommandLine.Command(name = "serve", description = "Run a host until Ctrl-C.")
final class Serve implements Tool.Job {
    static final long MEGABYTE = 1 << 20;

    @Option(
            names = "-port",
            paramLabel = "N",
            description = "The port, UDP and TCP; 0 takes a free one (default: 4950).")
    int port = HostAddress.DEFAULT_PORT;

    @Option(
            names = "-bind",
            paramLabel = "ADDRESS",
            description = "The address to listen on; 0.0.0.0 is every network (default: this machine only).")
    InetAddress bind = InetAddress.getLoopbackAddress();

    @Option(names = "-world", paramLabel = "FILE", description = "Load the world from FILE, and keep it saved there.")
    @Nullable
    Path world;

    @Option(
            names = "-history",
            paramLabel = "MB",
            description =
                    "The most that removed nodes and checkpoints may take, in FILE.history; 0 keeps none (default: 1000).")
    @Nullable
    Double historyMegabytes;

    @Option(names = "-users", paramLabel = "FILE", description = "Let in only the users in FILE; see `verse adduser`.")
    @Nullable
    Path users;

    @Option(
            names = "-key",
            paramLabel = "FILE",
            description =
                    "Where the host keeps its key (default: host.key in ~/.local/state/verse, or on Windows in %%LOCALAPPDATA%%\\verse).")
    @Nullable
    Path key;

    @Option(names = "-tls", description = "Take clients over TLS too, at the -bind address.")
    boolean tls;

    @Option(
            names = "-certificate",
            paramLabel = "FILE",
            description =
                    "Your own certificate for -tls, as PEM (default: the host makes one, host.pem in that folder).")
    @Nullable
    Path certificate;

    @Option(
            names = "-private-key",
            paramLabel = "FILE",
            description = "Its key, as PEM, if that is not in the same file.")
    @Nullable
    Path privateKey;

    @Option(names = "-no-udp", description = "With -tls, take no clients over UDP, which is not safe to expose.")
    boolean noUdp;

    @Override
    public void run() throws IOException {
        if (historyMegabytes != null && (world == null || !(historyMegabytes >= 0))) {
            throw new Tool.UsageException("-history needs 0 or more megabytes, and goes with -world");
        }
        if ((!tls && (noUdp || certificate != null)) || (privateKey != null && certificate == null)) {
            throw new Tool.UsageException("-no-udp and -certificate go with -tls, and -private-key with -certificate");
        }
        HostCertificate proof = tls ? certificate() : null;
        try (Host host = start(proof)) {
            if (!bind.isLoopbackAddress() && users == null) {
                Tool.say(
                        "warning: anyone who can reach this port can read and change the world; limit that with -users=FILE");
            }
            HostAddress bound =
                    new HostAddress(bind.getHostAddress(), host.address().port());
            if (proof != null) {
                sayHowToJoin(bound, proof);
            }
            System.out.println("listening on " + (noUdp ? bound.overStream(true) : bound));
            host.rehearse();
            awaitStop();
        } catch (UncheckedIOException unsaved) {
            throw requireNonNull(unsaved.getCause());
        }
        Tool.say("the host has stopped");
    }

    private static void awaitStop() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException stopped) {
            Tool.finishBeforeExit();
        }
    }

    private HostCertificate certificate() throws IOException {
        return certificate == null
                ? HostCertificate.readOrCreate(FileSupport.stateFile("host.pem"))
                : HostCertificate.read(certificate, privateKey == null ? certificate : privateKey);
    }

    private void sayHowToJoin(HostAddress bound, HostCertificate proof) {
        if (!noUdp && !bind.isLoopbackAddress()) {
            Tool.say("warning: UDP is open too, and does not protect passwords; -no-udp turns it off");
        }
        if (proof.chain().get(0).getNotAfter().toInstant().isBefore(Instant.now())) {
            Tool.warn("the certificate has expired, so clients accept it only by its fingerprint");
        }
        HostAddress named = bind.isAnyLocalAddress() ? new HostAddress("THIS-MACHINE", bound.port()) : bound;
        Tool.say("clients join with -ip=" + named.overStream(true).withFingerprint(proof.fingerprint()));
    }

    private Host start(@Nullable HostCertificate proof) throws IOException {
        try {
            Host.Builder builder = Host.builder().bind(bind).port(port).log(Tool::say);
            Optional.ofNullable(world).ifPresent(builder::world);
            Optional.ofNullable(historyMegabytes).ifPresent(size -> builder.history((long) (size * MEGABYTE)));
            Optional.ofNullable(users).ifPresent(builder::users);
            Optional.ofNullable(key).or(Serve::usualKey).ifPresent(builder::key);
            Optional.ofNullable(proof).ifPresent(given -> builder.tls(given, !noUdp));
            return builder.start();
        } catch (IllegalArgumentException wrong) {
            throw new Tool.UsageException(String.valueOf(wrong.getMessage()));
        } catch (BindException refused) {
            throw new IOException(refused.getMessage() + "; choose another -port or -bind", refused);
        }
    }

    /** A home that cannot be written is no reason not to serve. */
    private static Optional<Path> usualKey() {
        Path file = FileSupport.stateFile("host.key");
        try {
            KeyFile.loadOrCreate(file, new SecureRandom());
            return Optional.of(file);
        } catch (IOException unusable) {
            Tool.say("warning: " + unusable.getMessage() + "; this run has a key of its own");
            return Optional.empty();
        }
    }
}
