package verse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TerminalTest {
    @Property(tries = 300, seed = "9")
    void anyTextStaysTextInJson(@ForAll String text) throws IOException {
        assertThat(new ObjectMapper().readTree(Terminal.json(text)).asText()).isEqualTo(text);
    }

    @Test
    void nothingSteersTheTerminal() {
        assertThat(Terminal.safe("a\u001b[2J\n\u009b\u202e\u00e9")).isEqualTo("a\\u001b[2J\\u000a\\u009b\\u202e\u00e9");
    }
}
