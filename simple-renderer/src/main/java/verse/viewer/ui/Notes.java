package verse.viewer.ui;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import verse.Internal;
import verse.cli.Tool;
import verse.viewer.gl.GlWindow;

/** Short messages for the user, which the window shows for a while. Any thread may add one. */
@Internal
public final class Notes {
    private static final long SHOWN_NS = TimeUnit.SECONDS.toNanos(5);
    private static final int MOST = 4;

    private record Note(String topic, String text, long untilNs) {}

    private volatile List<Note> notes = List.of();

    /** Shows a text in place of the last one on its topic. */
    public synchronized void show(String topic, String text) {
        List<Note> others =
                notes.stream().filter(note -> !note.topic.equals(topic)).toList();
        notes = Stream.concat(
                        others.stream().skip(Math.max(0, others.size() + 1 - MOST)),
                        Stream.of(new Note(topic, text, System.nanoTime() + SHOWN_NS)))
                .toList();
        GlWindow.wake();
    }

    public void show(String text) {
        show("edit", text);
    }

    /** Shows a problem, and writes it to the terminal, where it stays. */
    public void complain(String text) {
        Tool.say(text);
        show(text, text);
    }

    List<String> current() {
        long nowNs = System.nanoTime();
        return notes.stream()
                .filter(note -> note.untilNs - nowNs > 0)
                .map(Note::text)
                .toList();
    }
}
