/** Sockets and the thread that drives them. Programs need only {@link verse.net.HostAddress}; for the rest, read {@code NetworkThread} first. */
@NullMarked
package verse.net;

import org.jspecify.annotations.NullMarked;
