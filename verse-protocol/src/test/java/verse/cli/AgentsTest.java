package verse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgentsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "-agentlib:jdwp=transport=dt_socket,server=y,suspend=y,address=5005",
                "-Xrunjdwp:transport=dt_socket,address=localhost:5005",
                "-Dcom.sun.management.jmxremote.port=5005"
            })
    void aSecondProcessAsksForNoPortThatIsTaken(String agent) {
        List<String> options = List.of("-Xmx1g", agent);
        assertThat(Agents.holdPort(options)).isTrue();
        assertThat(Agents.forSecondProcess(options))
                .contains("-Xmx1g")
                .noneMatch(option -> option.contains("5005") || option.contains("suspend=y"));
    }

    @Test
    void otherAgentsAreHandedOn() {
        List<String> options = List.of("-javaagent:coverage.jar");
        assertThat(Agents.holdPort(options)).isFalse();
        assertThat(Agents.forSecondProcess(options)).isEqualTo(options);
    }
}
