package verse.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import verse.Internal;

/** Where a host is. */
public record HostAddress(String host, int port) {
    public static final int DEFAULT_PORT = 4950;
    public static final HostAddress DEFAULT = new HostAddress("localhost", DEFAULT_PORT);

    private static final Pattern NAMED = Pattern.compile("([^\\s:\\[\\]/]+|\\[[^\\s\\]]+])(?::(\\d{1,9}))?");
    private static final Pattern BARE_IPV6 = Pattern.compile("[0-9a-fA-F]*(:[0-9a-fA-F.]*){2,8}");

    public HostAddress {
        if (port < 1 || port > 0xffff) {
            throw new IllegalArgumentException("a port is a number from 1 to 65535, not " + port);
        }
    }

    /**
     * Reads {@code HOST} or {@code HOST:PORT}. An IPv6 address goes in brackets if a port follows.
     *
     * @throws IllegalArgumentException if the text has another form
     */
    public static HostAddress parse(String text) {
        return parse(text, DEFAULT_PORT);
    }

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

    /** Looks the name up. IPv4 is preferred, because the original host has nothing else. */
    public InetSocketAddress resolve() throws UnknownHostException {
        try {
            InetAddress[] all = InetAddress.getAllByName(host);
            InetAddress chosen = Stream.of(all)
                    .filter(java.net.Inet4Address.class::isInstance)
                    .findFirst()
                    .orElse(all[0]);
            return new InetSocketAddress(chosen, port);
        } catch (UnknownHostException unknown) {
            throw new UnknownHostException("no machine is called '" + host + "'");
        }
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
