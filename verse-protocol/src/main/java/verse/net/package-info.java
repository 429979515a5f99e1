/** Sockets and the thread that drives them. Read {@link verse.net.NetworkThread} first. */
@NullMarked
package verse.net;

import org.jspecify.annotations.NullMarked;
