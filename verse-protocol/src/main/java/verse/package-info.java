/** The Verse suite. Programs start at {@link verse.client.Session} or {@link verse.host.Host}. */
@NullMarked
package verse;

import org.jspecify.annotations.NullMarked;
