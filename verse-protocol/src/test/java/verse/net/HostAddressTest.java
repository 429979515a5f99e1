package verse.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HostAddressTest {
    @ParameterizedTest
    @CsvSource({"studio,studio,4950", "10.0.0.2:80,10.0.0.2,80", "::1,::1,4950", "[::1]:5000,::1,5000"})
    void reads(String text, String host, int port) {
        assertThat(HostAddress.parse(text)).isEqualTo(new HostAddress(host, port));
        assertThat(HostAddress.parse(HostAddress.parse(text).toString())).isEqualTo(new HostAddress(host, port));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ":80", "a:", "a:0", "a:65536", "a:x", "a b", "verse://a", "a:99999999999"})
    void refuses(String text) {
        assertThatThrownBy(() -> HostAddress.parse(text)).isExactlyInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "tcp://localhost,tcp://localhost:4950,localhost",
        "TLS://Studio:80/,tls://Studio:80,Studio",
        "tls://[::1]:5000,tls://[::1]:5000,::1"
    })
    void readsStreams(String text, String shown, String machine) {
        HostAddress address = HostAddress.parse(text);
        assertThat(address).hasToString(shown).isEqualTo(HostAddress.parse(shown));
        assertThat(address.machine()).isEqualTo(machine);
    }

    @Test
    void aFingerprintMayBeAsOpensslPrintsIt() {
        assertThat(HostAddress.parse("tls://studio#" + "0A:".repeat(31) + "0A"))
                .hasToString("tls://studio:4950#" + "0a".repeat(32));
        for (String wrong : List.of("tls://studio#", "tls://studio#0a", "tcp://studio#" + "0a".repeat(32), "tls://")) {
            assertThatThrownBy(() -> HostAddress.parse(wrong)).isExactlyInstanceOf(IllegalArgumentException.class);
        }
    }
}
