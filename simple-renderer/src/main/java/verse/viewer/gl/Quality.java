package verse.viewer.gl;

import verse.Internal;

/** How much work goes into a picture. */
@Internal
public enum Quality {
    /** Every material shows only its output {@code color}. */
    PLAIN,
    /** Physical materials are lit as such. */
    SHADED,
    /** With shadows and smooth edges too. */
    FULL
}
