/**
 * Commands as immutable values, and their bytes. Read {@link verse.wire.Command} first; {@code CommandLayouts} states
 * the bytes of each command once, for reading and writing alike.
 */
@NullMarked
package verse.wire;

import org.jspecify.annotations.NullMarked;
