/**
 * What the module {@code verse_world} does with the world itself, past the library: files, sounds and calls. All of it
 * runs on the script's thread, and is loaded only when a script asks for it.
 */
@NullMarked
package verse.script.world;

import org.jspecify.annotations.NullMarked;
