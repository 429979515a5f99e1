package verse.vml;

import verse.scene.AudioBuffer;
import verse.scene.AudioNode;
import verse.wire.AudioCommand.AudioBlock;
import verse.wire.AudioCommand.AudioBufferCreate;
import verse.wire.AudioCommand.StreamCreate;
import verse.wire.Command;
import verse.wire.SampleType;
import verse.wire.Samples;

/** Audio nodes. A stream has only its name, because its sound is not kept. */
final class AudioXml {
    private AudioXml() {}

    static boolean read(Element element, NodeInput node) {
        XmlInput xml = node.xml();
        if (element.name().equals("buffers")) {
            for (Element buffer = xml.nextChild(); buffer != null; buffer = xml.nextChild()) {
                readBuffer(buffer, node);
            }
        } else if (element.name().equals("streams")) {
            xml.eachChild(
                    "stream",
                    stream -> node.create(
                            stream,
                            new StreamCreate(
                                    node.id(),
                                    Command.ANY,
                                    stream.attribute("name").text())));
        } else {
            return false;
        }
        return true;
    }

    static void write(AudioNode audio, XmlOutput out) {
        out.list("buffers", audio.buffers(), buffer -> {
            String name = NodeInput.elementName("buffer-", buffer.type());
            out.start(name, "name", buffer.name(), "frequency", Numbers.format(buffer.frequency()));
            out.list(
                    "blocks",
                    buffer.blocks(),
                    block -> out.plain(
                            "block", Numbers.join(block.samples().values()), "index", String.valueOf(block.index())));
            out.end();
        });
        out.list("streams", audio.streams(), stream -> out.empty("stream", "name", stream.name()));
    }

    private static void readBuffer(Element buffer, NodeInput node) {
        SampleType type = NodeInput.suffix(buffer, "buffer-", SampleType.class).orElse(null);
        if (type == null) {
            node.xml().skip(buffer);
            return;
        }
        double frequency = buffer.attribute("frequency").real();
        if (!(frequency > 0 && Double.isFinite(frequency))) {
            throw buffer.error("needs a frequency above 0, not " + Numbers.format(frequency));
        }
        String name = buffer.attribute("name").text();
        int id = node.create(buffer, new AudioBufferCreate(node.id(), Command.ANY, name, type, frequency));
        node.xml().eachInside("blocks", "block", block -> {
            Element index = block.attribute("index");
            Samples samples = block.checked(() -> Samples.of(type, block.numbers(type.blockLength())));
            node.add(
                    block,
                    new AudioBlock(
                            node.id(), id, (int) index.whole(index.real(), AudioBuffer.MAX_BLOCKS - 1), samples));
        });
    }
}
