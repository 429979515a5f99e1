package verse.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.stream.Stream;

/** What is done to the folder in which a world file is replaced. */
final class WorldFolder {
    private WorldFolder() {}

    static Path draftOf(Path world) {
        return world.resolveSibling(world.getFileName() + ".new");
    }

    /** Moves away another program's file that has taken the world's name, and returns where it is now. */
    static Optional<Path> setAside(Path world) throws IOException {
        if (!Files.exists(world)) {
            return Optional.empty();
        }
        Path aside = Stream.iterate(1, number -> number + 1)
                .map(number -> world.resolveSibling(world.getFileName() + ".found-" + number))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        return Optional.of(Files.move(world, aside));
    }

    /** Makes a new name survive a power cut, on the systems that can open a folder. */
    static void force(Path world) throws IOException {
        if (world.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel folder = FileChannel.open(requireNonNull(world.getParent()), StandardOpenOption.READ)) {
                folder.force(true);
            }
        }
    }
}
