package verse.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;
import verse.Decimals;
import verse.cli.Progress;
import verse.client.Session;
import verse.formats.sound.SoundFiles;
import verse.formats.world.Transducers;
import verse.scene.AudioNode;
import verse.scene.Conventions;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.wire.NodeCommand.NodeDestroy;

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
        Transducers.Stored sound;
        Progress progress = new Progress("sending " + file);
        try (progress) {
            sound = Transducers.store(session, file);
        }
        try {
            change(session, (nodes, edit) -> {
                ObjectNode source = nodes.object("#" + Integer.toUnsignedString(object));
                Transducers.play(source, sound.node(), edit);
                List<String> earlier =
                        Placement.linked(nodes.scene(), source, Conventions.AUDIO, AudioNode.class).stream()
                                .map(NodeFinder::label)
                                .toList();
                return NodeFinder.label(source) + " plays " + file + ", " + Decimals.format(sound.seconds(), 2) + " s"
                        + (earlier.isEmpty()
                                ? ""
                                : "; its earlier sound stays in the world as " + String.join(", ", earlier));
            });
        } catch (IOException | RuntimeException failed) {
            session.send(new NodeDestroy(sound.node()));
            throw failed;
        }
    }
}
