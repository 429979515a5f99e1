/**
 * The control protocol: {@link verse.sound.uvsrp.Message}, its two forms as OSC and as a line of a recording, and the
 * server. Nothing here knows what a message does.
 */
@NullMarked
package verse.sound.uvsrp;

import org.jspecify.annotations.NullMarked;
