package verse.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import verse.Internal;

/**
 * Where a host is.
 *
 * @param host a machine's name or address. For a stream, {@code tcp://} or {@code tls://} stands before it, and after
 *     the latter may follow {@code #} and the fingerprint of the host's certificate.
 * @param port from 1 to 65,535
 */
public record HostAddress(String host, int port) {
    /** The port that an address without one means. */
    public static final int DEFAULT_PORT = 4950;
    /** This machine at the default port, over UDP. */
    public static final HostAddress DEFAULT = new HostAddress("localhost", DEFAULT_PORT);

    private static final String TCP = "tcp://";
    private static final String TLS = "tls://";
    private static final Pattern NAMED = Pattern.compile("([^\\s:\\[\\]/]+|\\[[^\\s\\]]+])(?::(\\d{1,9}))?");
    private static final Pattern BARE_IPV6 = Pattern.compile("[0-9a-fA-F]*(:[0-9a-fA-F.]*){2,8}");

    /**
     * Takes the host as it is, without looking it up; {@link #parse} reads what users type.
     *
     * @throws IllegalArgumentException if the port is out of range
     */
    public HostAddress {
        if (port < 1 || port > 0xffff) {
            throw new IllegalArgumentException("a port is a number from 1 to 65535, not " + port);
        }
    }

    /**
     * Reads {@code HOST} or {@code HOST:PORT}, which mean UDP; {@code tcp://HOST[:PORT]}; or
     * {@code tls://HOST[:PORT][#FINGERPRINT]}. An IPv6 address goes in brackets if a port follows.
     *
     * @throws IllegalArgumentException if the text has another form
     */
    public static HostAddress parse(String text) {
        String scheme = text.substring(0, Math.min(text.length(), TCP.length())).toLowerCase(Locale.ROOT);
        if (!scheme.equals(TCP) && !scheme.equals(TLS)) {
            return parse(text, DEFAULT_PORT);
        }
        String[] parts = text.substring(scheme.length()).split("/?#|/$", 2);
        HostAddress plain = parse(parts[0], DEFAULT_PORT);
        String fingerprint = parts.length == 1 ? "" : parts[1].replace(":", "").toLowerCase(Locale.ROOT);
        if (text.contains("#") && !(scheme.equals(TLS) && fingerprint.matches("[0-9a-f]{64}"))) {
            throw new IllegalArgumentException("a fingerprint has 64 hexadecimal digits, and follows a tls:// address");
        }
        return new HostAddress(scheme + plain.host, plain.port).withFingerprint(fingerprint);
    }

    /** Reads {@code HOST} or {@code HOST:PORT} only. */
    @Internal
    public static HostAddress parse(String text, int usualPort) {
        Matcher named = NAMED.matcher(text);
        if (named.matches()) {
            String host = named.group(1).replaceAll("[\\[\\]]", "");
            return new HostAddress(host, named.group(2) == null ? usualPort : Integer.parseInt(named.group(2)));
        }
        if (BARE_IPV6.matcher(text).matches()) {
            return new HostAddress(text, usualPort);
        }
        throw new IllegalArgumentException("expected HOST or HOST:PORT, not '" + text + "'");
    }

    /** The machine's name or address alone. */
    @Internal
    public String machine() {
        return isStream() ? host.substring(TCP.length()).replaceFirst("#.*", "") : host;
    }

    @Internal
    public boolean isStream() {
        return host.startsWith(TCP) || isTls();
    }

    @Internal
    public boolean isTls() {
        return host.startsWith(TLS);
    }

    @Internal
    public Optional<String> fingerprint() {
        return isTls() && host.contains("#") ? Optional.of(host.substring(host.indexOf('#') + 1)) : Optional.empty();
    }

    /** An empty fingerprint is none. */
    @Internal
    public HostAddress withFingerprint(String fingerprint) {
        return new HostAddress(scheme() + machine() + (fingerprint.isEmpty() ? "" : "#" + fingerprint), port);
    }

    /** The same machine and port, over a stream. */
    @Internal
    public HostAddress overStream(boolean tls) {
        return new HostAddress((tls ? TLS : TCP) + machine(), port);
    }

    /** Looks the name up. IPv4 is preferred, because the original host has nothing else. */
    public InetSocketAddress resolve() throws UnknownHostException {
        try {
            InetAddress[] all = InetAddress.getAllByName(machine());
            InetAddress chosen = Stream.of(all)
                    .filter(java.net.Inet4Address.class::isInstance)
                    .findFirst()
                    .orElse(all[0]);
            return new InetSocketAddress(chosen, port);
        } catch (UnknownHostException unknown) {
            throw new UnknownHostException("no machine is called '" + machine() + "'");
        }
    }

    @Override
    public String toString() {
        String machine = machine();
        return scheme() + (machine.contains(":") ? "[" + machine + "]" : machine) + ":" + port
                + fingerprint().map(digits -> "#" + digits).orElse("");
    }

    private String scheme() {
        return isStream() ? host.substring(0, TCP.length()) : "";
    }
}
