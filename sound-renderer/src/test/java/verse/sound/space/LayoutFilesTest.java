package verse.sound.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import verse.sound.Studio;

class LayoutFilesTest {
    private static final String SSR = "<asdf><reproduction_setup>%s</reproduction_setup></asdf>";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Azimuth,Elevation\n22.5,0\n-,\n-30,10.5",
                "Studio 2, 2024\n\nName;Elevation (°);Azimuth (°)\nL;0;22,5\nspare;;-\nR;10,5;-30\n;;",
                "#,az,el\n3,-30,10.5\n1,22.5,0",
                "\"channel\",\"azimuth\",\"elevation\"\n\"0\",\"22,5\",\"0\"\n\"2\",\"-30\",\"10,5\"",
                "Speaker\tAzimuth [deg]\tElevation [deg]\nFront left\t22.5\t0\nLFE\nFront right\t-30\t10.5",
                "No,Azimuth,Elevation\n-,deg,deg\n1,22.5,0\n3,-30,10.5",
                "1,22.5,0\n2,-\n3,-30,10.5",
                "Our room\n22.5 0\nLFE\n-30 10.5",
                "L 22.5 0\nLFE\nR -30 10.5",
                "{\"LoudspeakerLayout\":{\"Loudspeakers\":[{\"Azimuth\":-30,\"Elevation\":10.5,\"Channel\":3},{\"Azimuth\":22.5,\"Elevation\":0,\"Channel\":1}]}}"
            })
    void aTableReadsAsItIsMeant(String text) throws IOException {
        Setup setup = Layouts.parse("table", text);
        assertThat(setup.speakers())
                .containsExactlyInAnyOrder(new Speaker(0, 22.5, 0, 0), new Speaker(2, -30, 10.5, 0));
        assertThat(setup.notes()).contains("channel 3: azimuth -30, elevation 10.5");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "22,5/-22,5/90|azimuth -22.5, elevation 0|decimal commas",
                "1,30/2,-30/3,0|azimuth -30, elevation 0|channels' numbers",
                "45,30/-45,5|azimuth -45, elevation 5|channel 1",
                "x,y,z,colour/1,0,0,red/0,2,0,blue|azimuth 90, elevation 0, 2 m|'colour'",
                "az,r (cm),gain (dB)/0,100,0/9,250,-20|azimuth 9, elevation 0, 2.5 m, gain 0.1|channel 1"
            })
    void aGuessIsSaid(String text, String second, String said) throws IOException {
        assertThat(Layouts.parse("table", text.replace('/', '\n')).notes())
                .contains("channel 2: " + second)
                .anyMatch(note -> note.contains(said));
    }

    @Test
    void iemsImaginaryLoudspeakersAreLeftOut() throws IOException {
        Setup setup = Layouts.named(Studio.sample("layout-iem.json").toString());
        assertThat(setup.speakers().stream().map(Speaker::azimuth)).containsExactly(45.0, -45.0, 135.0, -135.0);
        assertThat(setup.notes()).anyMatch(note -> note.contains("1 imaginary"));
    }

    @Test
    void ssrsArraysAreLaidOut() throws IOException {
        Setup setup = Layouts.parse("ssr", SSR.formatted("""
                <loudspeaker model="subwoofer"><position x="0" y="0"/></loudspeaker><skip/>
                <linear_array number="3"><first><position x="2" y="2"/></first><last><position x="2" y="-2"/></last></linear_array>
                <circular_array number="3"><first><position x="0" y="1"/></first><last><angle azimuth="60"/></last></circular_array>
                """));
        assertThat(setup.notes())
                .containsExactly(
                        "channel 1: low-frequency effects",
                        "channel 2: silent",
                        "channel 3: azimuth 45, elevation 0, 2.828 m",
                        "channel 4: azimuth 0, elevation 0, 2 m",
                        "channel 5: azimuth -45, elevation 0, 2.828 m",
                        "channel 6: azimuth 90, elevation 0, 1 m",
                        "channel 7: azimuth 120, elevation 0, 1 m",
                        "channel 8: azimuth 150, elevation 0, 1 m");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{\"a\":|not JSON",
                "{}|no LoudspeakerLayout",
                "<asdf/>|no <reproduction_setup>",
                "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>|DOCTYPE",
                "<a><reproduction_setup><skip number='2e9'/></reproduction_setup></a>|64 channels",
                "channel,az\\n1,0\\n1,30|given twice"
            })
    void aBadFileNamesItsFault(String text, String fault) {
        assertThatThrownBy(() -> Layouts.parse("bad", text.replace("\\n", "\n")))
                .hasMessageContaining(fault);
    }

    @Property(seed = "1", tries = 1500)
    void aDamagedFileIsReadOrRefused(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(List.of(
                        Files.readString(Studio.sample("layout-iem.json")),
                        SSR.formatted(
                                "<circular_array number='4'><first><position x='1' y='0'/></first></circular_array>"),
                        "Title\nno;az;el;r;gain\n1;30;0;2;1\n2;\"-30,5\";10;2;1\n")
                .get(random.nextInt(3)));
        for (int change = random.nextInt(4); change >= 0; change--) {
            text.setCharAt(random.nextInt(text.length()), "09-,;\"\n x\t".charAt(random.nextInt(10)));
        }
        Throwable refusal = catchThrowable(() -> Layouts.parse("any", text.toString()));
        assertThat(refusal == null || refusal instanceof IOException)
                .as("%s: %s", text, refusal)
                .isTrue();
    }
}
