package verse.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.client.LoginRefusedException;
import verse.client.Session;
import verse.host.Host;
import verse.link.Credentials;
import verse.scene.ObjectNode;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Hide;

class UserFileTest {
    /** Made by Python's hashlib.pbkdf2_hmac from the password "s\u00e9same", 16 zero bytes and 1,000 rounds. */
    private static final String ZOE =
            "zo\u00eb:read:pbkdf2-sha256:1000:AAAAAAAAAAAAAAAAAAAAAA==:rpg/WbL7X1Zb8IUA/CHLizVkipmrc9FNjp++mcsSSuc=";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "ISO-8859-1,false", "UTF-16LE,true", "UTF-16BE,true"})
    void formatOneReadsInAnyEncoding(String charset, boolean mark) throws IOException {
        Files.write(file(), ((mark ? "\ufeff" : "") + "# users\r\n\r\n" + ZOE + " \r\n").getBytes(charset));
        UserFile.User zoe = UserFile.read(file()).get("zo\u00eb");
        assertThat(List.of(
                        zoe.mayWrite(),
                        zoe.hasPassword("s\u00e9same"),
                        zoe.hasPassword("se\u0301same"),
                        zoe.hasPassword("sesame")))
                .containsExactly(false, true, true, false);
    }

    @Test
    void addingKeepsTheOthersSaltsEachHashAndStoresNoPassword() throws IOException {
        Files.writeString(file(), "# ours\n" + ZOE);
        assertThat(UserFile.add(file(), new Credentials("ada", "secret"), true)).isFalse();
        String first = UserFile.read(file()).get("ada").hash();
        assertThat(UserFile.add(file(), new Credentials("ada", "secret"), true)).isTrue();
        assertThat(UserFile.read(file()).get("ada").hash()).isNotEqualTo(first);
        assertThat(Files.readString(file()))
                .contains("# ours", ZOE, ":600000:")
                .doesNotContain("secret")
                .hasLineCount(3);
    }

    @Test
    void aBadLineIsNamedAndTheFileKept() throws IOException {
        Files.writeString(file(), ZOE + "\nada:secret\n");
        assertThatThrownBy(() -> UserFile.add(file(), new Credentials("bob", "x"), true))
                .hasMessageStartingWith(file() + ":2: expected");
        assertThat(Files.readString(file())).isEqualTo(ZOE + "\nada:secret\n");
        assertThatThrownBy(() -> UserFile.add(file(), new Credentials("a:b", "x"), true))
                .hasMessageContaining("no colon");
    }

    @Test
    void aHostLetsInWhomTheFileSaysAsItSaysIt() throws IOException {
        Files.writeString(file(), ZOE + "\n");
        try (Host host = Host.builder().port(0).users(file()).start()) {
            assertThatThrownBy(Session.to(host.address()).login("zo\u00eb", "wrong")::connect)
                    .isInstanceOf(LoginRefusedException.class)
                    .hasMessageEndingWith("wrong user name or password");
            assertThatThrownBy(Session.to(host.address())::connect).isInstanceOf(LoginRefusedException.class);
            UserFile.add(file(), new Credentials("ada", "secret"), true);
            try (Session writer =
                            Session.to(host.address()).login("ada", "secret").connect();
                    Session reader = Session.to(host.address())
                            .login("zo\u00eb", "s\u00e9same")
                            .connect()) {
                int node = writer.createNode(NodeType.OBJECT, "crate").join();
                reader.send(
                        new NodeName(node, "mine"),
                        new NodeDestroy(node),
                        new Hide(writer.avatar(), true),
                        new Hide(reader.avatar(), true));
                assertThatThrownBy(reader.createNode(NodeType.TEXT, "x")::join).hasMessageContaining("read-only");
                List<String> seen = reader.read(scene -> scene.nodes(ObjectNode.class).stream()
                        .map(object -> object.name() + " " + object.isHidden())
                        .toList());
                assertThat(seen).containsExactlyInAnyOrder("ada false", "zo\u00eb true", "crate false");
            }
        }
    }

    @Test
    void aKeyIsKeptAndADamagedOneIsNotReplaced() throws IOException {
        Path key = folder.resolve("state/host.key");
        assertThat(KeyFile.loadOrCreate(key, new Random(1)).numbers())
                .isEqualTo(KeyFile.loadOrCreate(key, new Random(2)).numbers());
        String damaged = Files.readString(key).replace("10001", "10003");
        Files.writeString(key, damaged);
        assertThatThrownBy(() -> KeyFile.loadOrCreate(key, new Random(3))).hasMessageContaining("holds no whole key");
        assertThat(key).hasContent(damaged);
    }

    private Path file() {
        return folder.resolve("users");
    }
}
