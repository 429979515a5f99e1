/**
 * A digital clock in a bitmap node. {@code ClockFace} turns a time into pixels, {@code Display} keeps them in the world,
 * and {@link verse.clock.VClock} is the command line. The main thread owns all state.
 */
@NullMarked
package verse.clock;

import org.jspecify.annotations.NullMarked;
