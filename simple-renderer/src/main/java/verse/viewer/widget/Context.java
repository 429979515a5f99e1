package verse.viewer.widget;

import static org.lwjgl.nuklear.Nuklear.NK_COLOR_BUTTON_ACTIVE;
import static org.lwjgl.nuklear.Nuklear.NK_COLOR_BUTTON_HOVER;
import static org.lwjgl.nuklear.Nuklear.NK_COLOR_COUNT;
import static org.lwjgl.nuklear.Nuklear.NK_COLOR_EDIT;
import static org.lwjgl.nuklear.Nuklear.NK_COLOR_EDIT_CURSOR;
import static org.lwjgl.nuklear.Nuklear.NK_COLOR_SCROLLBAR;
import static org.lwjgl.nuklear.Nuklear.NK_COLOR_SCROLLBAR_CURSOR;
import static org.lwjgl.nuklear.Nuklear.NK_COLOR_SCROLLBAR_CURSOR_ACTIVE;
import static org.lwjgl.nuklear.Nuklear.NK_COLOR_SCROLLBAR_CURSOR_HOVER;
import static org.lwjgl.nuklear.Nuklear.NK_COLOR_SELECT;
import static org.lwjgl.nuklear.Nuklear.NK_COLOR_SELECT_ACTIVE;
import static org.lwjgl.nuklear.Nuklear.NK_COLOR_TEXT;
import static org.lwjgl.nuklear.Nuklear.NK_COLOR_TOGGLE_CURSOR;
import static org.lwjgl.nuklear.Nuklear.NK_COLOR_TOGGLE_HOVER;
import static org.lwjgl.nuklear.Nuklear.NK_COLOR_WINDOW;
import static org.lwjgl.nuklear.Nuklear.NK_FORMAT_B8G8R8A8;
import static org.lwjgl.nuklear.Nuklear.NK_FORMAT_COUNT;
import static org.lwjgl.nuklear.Nuklear.NK_FORMAT_FLOAT;
import static org.lwjgl.nuklear.Nuklear.NK_VERTEX_ATTRIBUTE_COUNT;
import static org.lwjgl.nuklear.Nuklear.NK_VERTEX_COLOR;
import static org.lwjgl.nuklear.Nuklear.NK_VERTEX_POSITION;
import static org.lwjgl.nuklear.Nuklear.NK_VERTEX_TEXCOORD;
import static org.lwjgl.nuklear.Nuklear.nk__draw_begin;
import static org.lwjgl.nuklear.Nuklear.nk__draw_next;
import static org.lwjgl.nuklear.Nuklear.nk_buffer_clear;
import static org.lwjgl.nuklear.Nuklear.nk_buffer_free;
import static org.lwjgl.nuklear.Nuklear.nk_buffer_init;
import static org.lwjgl.nuklear.Nuklear.nk_convert;
import static org.lwjgl.nuklear.Nuklear.nk_free;
import static org.lwjgl.nuklear.Nuklear.nk_init;
import static org.lwjgl.nuklear.Nuklear.nk_style_from_table;
import static org.lwjgl.nuklear.Nuklear.nnk_buffer_memory;

import java.util.List;
import java.util.Map;
import org.lwjgl.nuklear.NkAllocator;
import org.lwjgl.nuklear.NkBuffer;
import org.lwjgl.nuklear.NkColor;
import org.lwjgl.nuklear.NkContext;
import org.lwjgl.nuklear.NkConvertConfig;
import org.lwjgl.nuklear.NkDrawCommand;
import org.lwjgl.nuklear.NkDrawVertexLayoutElement;
import org.lwjgl.nuklear.NkRect;
import org.lwjgl.nuklear.NkStyle;
import org.lwjgl.nuklear.NkUserFont;
import org.lwjgl.nuklear.NkUserFontGlyph;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import verse.viewer.gl.Overlay;

/** Nuklear's own state, with the overlay's font, and the way from its commands to the screen. */
final class Context implements AutoCloseable {
    private static final int VERTEX_BYTES = 20;
    private static final int FIRST_BUFFER_BYTES = 1 << 16;
    private static final int CURVE_SEGMENTS = 16;

    final NkContext nuklear = NkContext.calloc();

    private final Overlay overlay;
    private final NkAllocator allocator = NkAllocator.calloc()
            .alloc((user, old, size) -> MemoryUtil.nmemAllocChecked(size))
            .mfree((user, address) -> MemoryUtil.nmemFree(address));
    private final NkUserFont font = NkUserFont.calloc();
    private final List<NkBuffer> buffers = List.of(NkBuffer.calloc(), NkBuffer.calloc(), NkBuffer.calloc());

    Context(Overlay overlay) {
        this.overlay = overlay;
        font.height(overlay.lineHeight())
                .width((user, height, text, length) -> MemoryUtil.memUTF8(text, length)
                        .codePoints()
                        .map(character -> overlay.glyph(character).advance())
                        .sum())
                .query((user, height, address, character, next) ->
                        describe(overlay.glyph(character), NkUserFontGlyph.create(address)));
        nk_init(nuklear, allocator, font);
        buffers.forEach(buffer -> nk_buffer_init(buffer, allocator, FIRST_BUFFER_BYTES));
        applyStyle();
    }

    static NkColor colour(int argb, NkColor dest) {
        return dest.set((byte) (argb >> 16), (byte) (argb >> 8), (byte) argb, (byte) (argb >>> 24));
    }

    void followScale() {
        font.height(overlay.lineHeight());
    }

    /** The font's places are in texels, and a negative one means a plain colour, as the overlay has them. */
    void draw() {
        buffers.forEach(buffer -> nk_buffer_clear(buffer));
        NkBuffer commands = buffers.get(0);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            NkDrawVertexLayoutElement.Buffer layout = NkDrawVertexLayoutElement.calloc(4, stack);
            layout.get(0).set(NK_VERTEX_POSITION, NK_FORMAT_FLOAT, 0);
            layout.get(1).set(NK_VERTEX_TEXCOORD, NK_FORMAT_FLOAT, 8);
            layout.get(2).set(NK_VERTEX_COLOR, NK_FORMAT_B8G8R8A8, 16);
            layout.get(3).set(NK_VERTEX_ATTRIBUTE_COUNT, NK_FORMAT_COUNT, 0);
            NkConvertConfig config = NkConvertConfig.calloc(stack)
                    .vertex_layout(layout)
                    .vertex_size(VERTEX_BYTES)
                    .vertex_alignment(Float.BYTES)
                    .global_alpha(1)
                    .circle_segment_count(CURVE_SEGMENTS)
                    .curve_segment_count(CURVE_SEGMENTS)
                    .arc_segment_count(CURVE_SEGMENTS);
            config.tex_null().uv().set(-1, -1);
            nk_convert(nuklear, commands, buffers.get(1), buffers.get(2), config);
        }
        long vertices = nnk_buffer_memory(buffers.get(1).address());
        long index = nnk_buffer_memory(buffers.get(2).address());
        for (NkDrawCommand command = nk__draw_begin(nuklear, commands);
                command != null;
                command = nk__draw_next(command, commands, nuklear)) {
            NkRect clip = command.clip_rect();
            overlay.clip((int) clip.x(), (int) clip.y(), (int) clip.w(), (int) clip.h());
            for (int corner = 0; corner < command.elem_count(); corner++, index += Short.BYTES) {
                long at = vertices + (long) Short.toUnsignedInt(MemoryUtil.memGetShort(index)) * VERTEX_BYTES;
                overlay.corner(
                        MemoryUtil.memGetFloat(at),
                        MemoryUtil.memGetFloat(at + 4),
                        MemoryUtil.memGetFloat(at + 8),
                        MemoryUtil.memGetFloat(at + 12),
                        MemoryUtil.memGetInt(at + 16));
            }
        }
    }

    @Override
    public void close() {
        buffers.forEach(buffer -> nk_buffer_free(buffer));
        nk_free(nuklear);
    }

    private void describe(Overlay.Slot slot, NkUserFontGlyph glyph) {
        glyph.width(slot.width()).height(overlay.lineHeight()).xadvance(slot.advance());
        glyph.offset().set(0, 0);
        glyph.uv(0).set(slot.x(), slot.y());
        glyph.uv(1).set(slot.x() + slot.width(), slot.y() + overlay.lineHeight());
    }

    private void applyStyle() {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            NkColor.Buffer table = NkColor.calloc(NK_COLOR_COUNT, stack);
            table.forEach(each -> colour(Palette.CONTROL, each));
            Map.of(
                            Palette.TEXT, List.of(NK_COLOR_TEXT, NK_COLOR_EDIT_CURSOR),
                            Palette.PANEL, List.of(NK_COLOR_WINDOW, NK_COLOR_SELECT, NK_COLOR_SCROLLBAR),
                            Palette.FIELD, List.of(NK_COLOR_EDIT),
                            Palette.HOVER,
                                    List.of(
                                            NK_COLOR_BUTTON_HOVER,
                                            NK_COLOR_TOGGLE_HOVER,
                                            NK_COLOR_SCROLLBAR_CURSOR,
                                            NK_COLOR_SCROLLBAR_CURSOR_HOVER),
                            Palette.HIGHLIGHT,
                                    List.of(
                                            NK_COLOR_BUTTON_ACTIVE,
                                            NK_COLOR_SELECT_ACTIVE,
                                            NK_COLOR_SCROLLBAR_CURSOR_ACTIVE),
                            Palette.NAME, List.of(NK_COLOR_TOGGLE_CURSOR))
                    .forEach((argb, uses) -> uses.forEach(use -> colour(argb, table.get(use))));
            nk_style_from_table(nuklear, table);
        }
        NkStyle style = nuklear.style();
        style.window().padding().set(0, 0);
        style.window().group_padding().set(Widgets.GAP, Widgets.GAP);
        style.window().spacing().set(Widgets.GAP, Widgets.GAP);
        style.window().min_row_height_padding(0);
        style.button().rounding(2).border(0).padding().set(0, 0);
        style.edit().row_padding(0).cursor_size(1).padding().set(3, 0);
        style.selectable().padding().set(4, 0);
        style.checkbox().padding().set(3, 3);
    }
}
