package verse.viewer.widget;

import verse.Internal;

/** The colours of the overlay, as alpha, red, green and blue. */
@Internal
public final class Palette {
    public static final int TEXT = 0xffe6edf3;
    public static final int DIM = 0xff9da7b3;
    public static final int WARNING = 0xffff9a52;
    public static final int NAME = 0xff6699ff;
    public static final int SELECTED = 0xffffe033;
    public static final int HANDLE = 0xffffc0f0;
    public static final int VERTEX = 0xffffa657;
    public static final int CORNER = 0xff7ee787;
    public static final int PANEL = 0xff21262d;
    public static final int SHADE = 0xa00d1117;
    public static final int HIGHLIGHT = 0xff1f5fc4;

    static final int CONTROL = 0xff363d47;
    static final int HOVER = 0xff4a5361;
    static final int FIELD = 0xff12161b;

    private Palette() {}
}
