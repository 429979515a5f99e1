/**
 * Between a model and Verse's nodes. {@link verse.formats.convert.SceneBuilder} goes one way, and {@link
 * verse.formats.convert.ModelExtractor} the other.
 */
@NullMarked
package verse.formats.convert;

import org.jspecify.annotations.NullMarked;
