/**
 * Signal processing that knows nothing of sources or rooms. Start with {@link verse.sound.dsp.Kernels}, the inner loops.
 * An object here belongs to one thread at a time, and allocates nothing once it is made, unless it says otherwise.
 */
@NullMarked
package verse.sound.dsp;

import org.jspecify.annotations.NullMarked;
