/**
 * What a scene's surfaces do to sound: presets, tags and material tables. Read {@link verse.formats.room.Absorptions}
 * first. Nothing here simulates.
 */
@NullMarked
package verse.formats.room;

import org.jspecify.annotations.NullMarked;
