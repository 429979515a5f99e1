package verse.formats.world;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.List;
import verse.FileSupport;
import verse.Internal;
import verse.client.Futures;
import verse.client.Session;
import verse.formats.sound.AudioUpload;
import verse.formats.sound.SoundFiles;
import verse.formats.sound.SoundReader;
import verse.scene.Conventions;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.LinkDestroy;

/** Makes sources and listeners of a world's objects. */
@Internal
public final class Transducers {
    /** An audio node, and the length of its sound. */
    public record Stored(int node, double seconds) {}

    private Transducers() {}

    /** Makes an audio node of a file. If that fails, nothing of it stays. */
    public static Stored store(Session session, Path file) throws IOException {
        try (SoundReader reader = SoundFiles.openNamed(file)) {
            long upload = session.host().beginUpload();
            int audio =
                    Futures.get(session.host().createNode(NodeType.AUDIO, String.valueOf(file.getFileName()), upload));
            try {
                long frames = send(new AudioUpload(session, audio), reader, file);
                Futures.get(session.host().finishUpload(upload));
                return new Stored(audio, frames / reader.format().rate());
            } catch (IOException | RuntimeException failed) {
                session.send(new NodeDestroy(audio));
                throw failed;
            }
        }
    }

    /** Has an object play an audio node, and no other. */
    public static void play(ObjectNode object, int audio, WorldEdit edit) {
        silence(object, edit);
        edit.add(new Link(object.id(), Command.ANY, audio, Conventions.AUDIO, 0));
    }

    public static void silence(ObjectNode object, WorldEdit edit) {
        object.links(Conventions.AUDIO).forEach(link -> edit.add(new LinkDestroy(object.id(), link.id())));
    }

    /** Returns the names of the other listeners. */
    public static List<String> listen(Scene scene, ObjectNode object, WorldEdit edit) {
        edit.addGroup(object, Conventions.LISTENER);
        return scene.nodes(ObjectNode.class).stream()
                .filter(other -> !other.equals(object)
                        && other.tagGroup(Conventions.LISTENER).isPresent())
                .map(Node::name)
                .toList();
    }

    private static long send(AudioUpload upload, SoundReader reader, Path file) throws IOException {
        try {
            return upload.store(reader);
        } catch (InterruptedIOException stopped) {
            throw stopped;
        } catch (IOException failed) {
            throw new IOException("cannot store " + file + ": " + FileSupport.reason(failed), failed);
        }
    }
}
