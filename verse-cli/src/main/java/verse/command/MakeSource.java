package verse.command;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;
import verse.Decimals;
import verse.FileSupport;
import verse.cli.Progress;
import verse.client.Futures;
import verse.client.Session;
import verse.formats.sound.AudioUpload;
import verse.formats.sound.SoundFiles;
import verse.formats.sound.SoundReader;
import verse.scene.AudioNode;
import verse.scene.Conventions;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.LinkDestroy;

@CommandLine.Command(
        name = "source",
        description = "Make an object a sound source. The sound is stored in the world, so that all hear it.")
final class MakeSource extends WorldCommand {
    @Parameters(index = "0", paramLabel = "NODE", description = NodeFinder.HELP)
    String node = "";

    @Parameters(index = "1", paramLabel = "FILE", description = "Its sound: " + SoundFiles.KINDS + ".")
    Path file = Path.of("");

    @Override
    void check() throws IOException {
        SoundFiles.openNamed(file).close();
    }

    @Override
    void work(Session session) throws IOException {
        int object = look(session, nodes -> nodes.object(node).id());
        long upload = session.host().beginUpload();
        int audio = Futures.get(session.host().createNode(NodeType.AUDIO, String.valueOf(file.getFileName()), upload));
        try (SoundReader reader = SoundFiles.openNamed(file)) {
            double seconds = store(session, audio, reader);
            Futures.get(session.host().finishUpload(upload));
            change(session, (nodes, edit) -> {
                ObjectNode source = nodes.object("#" + Integer.toUnsignedString(object));
                source.links(Conventions.AUDIO).forEach(link -> edit.add(new LinkDestroy(object, link.id())));
                edit.add(new Link(object, Command.ANY, audio, Conventions.AUDIO, 0));
                List<String> earlier =
                        Placement.linked(nodes.scene(), source, Conventions.AUDIO, AudioNode.class).stream()
                                .map(NodeFinder::label)
                                .toList();
                return NodeFinder.label(source) + " plays " + file + ", " + Decimals.format(seconds, 2) + " s"
                        + (earlier.isEmpty()
                                ? ""
                                : "; its earlier sound stays in the world as " + String.join(", ", earlier));
            });
        } catch (IOException | RuntimeException failed) {
            session.send(new NodeDestroy(audio));
            throw failed;
        }
    }

    private double store(Session session, int audio, SoundReader reader) throws IOException {
        Progress progress = new Progress("sending " + file);
        try (progress) {
            return new AudioUpload(session, audio).store(reader)
                    / reader.format().rate();
        } catch (InterruptedIOException stopped) {
            throw stopped;
        } catch (IOException failed) {
            throw new IOException("cannot store " + file + ": " + FileSupport.reason(failed), failed);
        }
    }
}
