/**
 * Plays a Verse world: reads its sources, listener and walls, and tells a renderer of the paths in UVSRP messages. Read
 * {@code Simulation}, which has no thread, and then {@code Simulator}, whose one thread owns all state.
 */
@NullMarked
package verse.sound.world;

import org.jspecify.annotations.NullMarked;
