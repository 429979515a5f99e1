package verse.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
}
