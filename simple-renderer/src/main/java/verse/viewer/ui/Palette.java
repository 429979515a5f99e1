package verse.viewer.ui;

/** The colours of the overlay, as alpha, red, green and blue. */
final class Palette {
    static final int TEXT = 0xffe6edf3;
    static final int DIM = 0xff9da7b3;
    static final int WARNING = 0xffff9a52;
    static final int NAME = 0xff6699ff;
    static final int SELECTED = 0xffffe033;
    static final int VERTEX = 0xffffa657;
    static final int CORNER = 0xff7ee787;
    static final int PANEL = 0xff21262d;
    static final int SHADE = 0xa00d1117;
    static final int HIGHLIGHT = 0xff1f5fc4;

    private Palette() {}
}
