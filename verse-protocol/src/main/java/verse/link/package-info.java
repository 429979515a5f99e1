/**
 * One session's datagrams: login, scrambling, acknowledgement, resending and event compression. Read {@link
 * verse.link.Connection} first. Nothing here has a socket, a thread or a clock: datagrams and the time go in, and
 * datagrams and the next deadline come out.
 */
@NullMarked
package verse.link;

import org.jspecify.annotations.NullMarked;
