package verse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsTextTest {
    @ParameterizedTest
    @CsvSource({
        "sun.stderr.encoding, cp850, true",
        "sun.stdout.encoding, cp850, false",
        "stdout.encoding, Cp1252, true",
        "stdout.encoding, cp1252, false"
    })
    void aConsoleKeepsItsCodePage(String property, String value, boolean redirected) {
        Properties java = new Properties();
        java.setProperty("native.encoding", "Cp1252");
        java.setProperty(property, value);
        assertThat(WindowsText.isRedirected("stdout", java)).isEqualTo(redirected);
    }

    @Test
    void lostLettersAreTold() {
        String[] lost = {"load", "???.obj"};
        assertThat(WindowsText.lostLetters(lost, "Cp1252")).get().asString().contains("???.obj", "Cp1252");
        assertThat(WindowsText.lostLetters(lost, "UTF-8")).isEmpty();
        assertThat(WindowsText.lostLetters(new String[] {"café.obj"}, "Cp1252")).isEmpty();
    }
}
