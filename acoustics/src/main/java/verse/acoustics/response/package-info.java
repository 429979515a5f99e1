/**
 * From energies to what is heard and measured: a waveform, the figures of ISO 3382-1 and IEC 60268-16, and the slopes that drive a
 * live reverberator. Read {@code Synthesis}, then {@code Figures}. Nothing here is shared between threads.
 */
@NullMarked
package verse.acoustics.response;

import org.jspecify.annotations.NullMarked;
