/**
 * VML, the XML form of a scene. Read {@link verse.vml.Vml} first. Each kind of content has one class that both reads and
 * writes it, so that the two stay alike.
 */
@NullMarked
package verse.vml;

import org.jspecify.annotations.NullMarked;
