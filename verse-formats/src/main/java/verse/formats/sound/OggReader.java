package verse.formats.sound;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;

/**
 * Reads an Ogg file, link by link. Mono and stereo Vorbis go to stb_vorbis, which keeps every link's exact length. It
 * makes noise of more channels, so those go to FFmpeg with all other codecs.
 */
final class OggReader implements SoundReader {
    private static final ByteBuffer VORBIS = StandardCharsets.ISO_8859_1.encode("\u0001vorbis");
    private static final int CHANNELS_AT = 11;

    private final Iterator<ByteBuffer> links;
    private final boolean damaged;
    private SoundReader link;

    private OggReader(SoundReader first, Iterator<ByteBuffer> links, boolean damaged) {
        link = first;
        this.links = links;
        this.damaged = damaged;
    }

    static SoundReader open(Path file) throws IOException {
        OggPages pages;
        try (FileChannel channel = FileChannel.open(file)) {
            if (channel.size() > Integer.MAX_VALUE) {
                throw new IOException("it is an Ogg file of more than 2 GB");
            }
            pages = new OggPages(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
        }
        Iterator<ByteBuffer> links = pages.links.iterator();
        if (!links.hasNext()) {
            throw new IOException("its header is damaged or cut short");
        }
        return pages.links.stream().allMatch(OggReader::isPlainVorbis)
                ? new OggReader(VorbisReader.open(links.next()), links, pages.damaged)
                : new OggReader(FfmpegReader.open(file), Collections.emptyIterator(), pages.damaged);
    }

    @Override
    public Format format() {
        return link.format();
    }

    @Override
    public int read(float[][] channels) throws IOException {
        int frames = link.read(channels);
        while (frames == 0 && links.hasNext()) {
            SoundReader next = VorbisReader.open(links.next());
            if (next.format().channels() != format().channels()) {
                next.close();
                throw new IOException("it changes its number of channels, and is read only up to there");
            }
            link.close();
            link = next;
            frames = link.read(channels);
        }
        if (frames == 0 && damaged) {
            throw new IOException("it is damaged or cut short, and a part is missing");
        }
        return frames;
    }

    @Override
    public void close() throws IOException {
        link.close();
    }

    private static boolean isPlainVorbis(ByteBuffer link) {
        ByteBuffer packet = OggPages.firstPacket(link);
        return packet.limit() > CHANNELS_AT
                && packet.slice(0, VORBIS.limit()).equals(VORBIS)
                && Byte.toUnsignedInt(packet.get(CHANNELS_AT)) <= 2;
    }
}
