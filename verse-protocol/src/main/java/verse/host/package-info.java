/**
 * The host: it stores the world and tells each client of what it subscribed to. Read {@link verse.host.Host} first.
 * {@code Gate} turns datagrams into sessions, {@code World} carries out their commands, and {@code Rules} says which are
 * allowed. The host's network thread owns all state.
 */
@NullMarked
package verse.host;

import org.jspecify.annotations.NullMarked;
