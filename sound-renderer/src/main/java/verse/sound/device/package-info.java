/** Where live sound goes. {@link verse.sound.device.Devices} opens an {@link verse.sound.device.Output}, which then belongs to the audio thread. */
@NullMarked
package verse.sound.device;

import org.jspecify.annotations.NullMarked;
