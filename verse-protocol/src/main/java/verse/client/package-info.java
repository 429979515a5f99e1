/**
 * A client's session with a host. Read {@link verse.client.Session} first.
 *
 * <p>{@code Dialer} owns the socket and logs in, again and again if need be. Each login gets a {@code LoginSession},
 * which holds all state that means nothing to the next one. The session's network thread owns that state; other threads
 * reach it through tasks, and read the mirror under the session's lock.
 */
@NullMarked
package verse.client;

import org.jspecify.annotations.NullMarked;
