package verse.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FontFileTest {
    private static final String XPM = """
            /* XPM */
            static char *digits[] = { /* a "quoted" caf\u00e9 */
            "10 2 6 2",
            "   c None", "aa c #80FF00", "bb s ink m black c #FFFF00000000", "cc c Grey50", "dd g #333", "/* c white",
            "  aabbccdd/*        ",
            "                  aa"};
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "ISO-8859-1,false", "UTF-16LE,true", "UTF-16BE,true"})
    void anXpmGivesItsRed(String charset, boolean mark) throws IOException {
        GreyImage font = read(((mark ? "\ufeff" : "") + XPM.replace("\n", "\r\n")).getBytes(charset));
        assertThat(IntStream.range(0, 6).map(x -> font.get(x, 0))).containsExactly(0, 128, 255, 127, 51, 255);
        assertThat(font.get(9, 1)).isEqualTo(128);
    }

    @ParameterizedTest
    @CsvSource({"1,100", "10,100", "11,25700"})
    void aPngGivesItsStoredRed(int type, int sample) throws IOException {
        BufferedImage image = new BufferedImage(20, 3, type);
        image.getRaster().setSample(7, 2, 0, sample);
        assertThat(read(png(image)).get(7, 2)).isEqualTo(100);
    }

    @Test
    void whatIsTransparentIsDark() throws IOException {
        BufferedImage image = new BufferedImage(10, 1, BufferedImage.TYPE_INT_ARGB);
        image.setRGB(0, 0, 0x33ff0000);
        assertThat(read(png(image)).get(0, 0)).isEqualTo(0x33);
    }

    @ParameterizedTest
    @CsvSource({
        "10 2 6 2,11 2 6 2,does not divide into ten digits",
        "10 2 6 2,10 999999 6 2,a digit may be 1 to 512 pixels",
        "10 2 6 2,10 3 6 2,ends before its 6 colours and 3 rows",
        "10 2 6 2,hello,neither XPM nor PNG",
        "Grey50,mauve,the colour 'mauve' is not known",
        "aabb,aazz,pixel 3 has no colour"
    })
    void aFaultIsNamed(String good, String bad, String message) {
        assertThatThrownBy(() -> read(XPM.replace(good, bad).getBytes(StandardCharsets.UTF_8)))
                .hasMessageStartingWith("cannot read the font")
                .hasMessageContaining(message);
    }

    @Test
    void aDamagedFileIsReadOrRefused() throws IOException {
        Random random = new Random(1);
        List<byte[]> samples = List.of(
                XPM.getBytes(StandardCharsets.UTF_8), png(new BufferedImage(10, 2, BufferedImage.TYPE_BYTE_INDEXED)));
        for (int i = 0; i < 600; i++) {
            byte[] damaged = samples.get(i % 2).clone();
            damaged[random.nextInt(Math.min(200, damaged.length))] = (byte) random.nextInt();
            assertThat(catchThrowable(() -> read(damaged)))
                    .matches(refusal -> refusal == null || refusal instanceof IOException);
        }
    }

    private static byte[] png(BufferedImage image) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, "png", bytes);
        return bytes.toByteArray();
    }

    private GreyImage read(byte[] bytes) throws IOException {
        return FontFile.read(Files.write(folder.resolve("font"), bytes));
    }
}
