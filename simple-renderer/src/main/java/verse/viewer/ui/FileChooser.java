package verse.viewer.ui;

import java.awt.Rectangle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import verse.FileSupport;
import verse.viewer.widget.Palette;
import verse.viewer.widget.Widgets;

/** Browses folders, and takes a file's name or a whole path. */
final class FileChooser implements Modal {
    private static final String FIELD = "file";
    private static final int ROWS = 13;
    private static final int MOST = 20_000;

    private final String verb;
    private final Predicate<Path> fits;
    private final Consumer<Path> taker;
    private Path folder = Path.of("").toAbsolutePath();
    private List<String> names = List.of();
    private String typed;
    private String problem = "";
    private int revealed = -1;

    /** It starts with this file's folder and name, and lists the files that fit. */
    FileChooser(String verb, Path folder, String name, Predicate<Path> fits, Consumer<Path> taker) {
        this.verb = verb;
        this.fits = fits;
        this.taker = taker;
        enter(folder);
        typed = name;
    }

    @Override
    public void layOut(Widgets widgets, Runnable close) {
        Rectangle all = Modal.middle(widgets, 24, ROWS + 4);
        int pitch = widgets.pitch();
        widgets.focus(FIELD);
        widgets.panel("chooser", all, false, true, () -> {
            widgets.row(0);
            widgets.label(
                    problem.isEmpty() ? verb + " in " + folder : problem,
                    problem.isEmpty() ? Palette.DIM : Palette.WARNING);
            widgets.row(0, 4 * pitch, 3 * pitch);
            widgets.liveField(FIELD, typed, text -> typed = text);
            widgets.button(verb, () -> key("Enter", close));
            widgets.button("Cancel", close);
        });
        Rectangle list =
                new Rectangle(all.x, all.y + 5 * pitch / 2, all.width, Math.max(pitch, all.height - 5 * pitch / 2));
        widgets.list("files", list, true, names.size(), revealed, index -> {
            String name = names.get(index);
            widgets.row(0);
            widgets.entry(name, name.endsWith("/") ? Palette.NAME : Palette.TEXT, name.equals(typed), () -> {
                boolean again = name.equals(typed);
                typed = name;
                if (again || name.endsWith("/")) {
                    key("Enter", close);
                }
            });
        });
        revealed = -1;
    }

    @Override
    public boolean key(String name, Runnable close) {
        if (name.matches("Up|Down") && !names.isEmpty()) {
            revealed = Math.floorMod(names.indexOf(typed) + (name.equals("Up") ? -1 : 1), names.size());
            typed = names.get(revealed);
        } else if (name.equals("Enter") && !typed.isBlank()) {
            try {
                Path path = folder.resolve(FileSupport.path(typed.strip()
                                .replaceFirst(
                                        "^~(?=/|$)", Matcher.quoteReplacement(System.getProperty("user.home", "~")))))
                        .normalize();
                if (Files.isDirectory(path)) {
                    enter(path);
                } else {
                    close.run();
                    taker.accept(path);
                }
            } catch (IllegalArgumentException wrong) {
                problem = String.valueOf(wrong.getMessage());
            }
        }
        return name.matches("Up|Down|Enter");
    }

    private void enter(Path wanted) {
        try (Stream<Path> inside = Files.list(wanted)) {
            List<String> found = inside.limit(MOST)
                    .flatMap(path -> Stream.of(path.getFileName() + (Files.isDirectory(path) ? "/" : ""))
                            .filter(name -> !name.startsWith(".") && (name.endsWith("/") || fits.test(path))))
                    .sorted(Comparator.comparing((String name) -> !name.endsWith("/"))
                            .thenComparing(String.CASE_INSENSITIVE_ORDER))
                    .toList();
            names = Stream.concat(Stream.of("../"), found.stream()).toList();
            folder = wanted;
            typed = "";
            problem = "";
            revealed = 0;
        } catch (IOException | UncheckedIOException unreadable) {
            problem = "cannot list " + wanted;
        }
    }
}
