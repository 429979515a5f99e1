package verse.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.client.Session;
import verse.host.Host;
import verse.testing.RawStream;
import verse.wire.NodeType;

class TlsTest {
    @TempDir
    static Path keys;

    private static HostCertificate own;
    private static HostCertificate other;
    private final String realHome = System.getProperty("user.home");
    private final List<String> log = new CopyOnWriteArrayList<>();
    private Path knownHosts;

    @BeforeAll
    static void makeCertificates() throws IOException {
        own = HostCertificate.readOrCreate(keys.resolve("own.pem"));
        other = HostCertificate.readOrCreate(keys.resolve("other.pem"));
    }

    @BeforeEach
    void moveHome(@TempDir Path home) {
        System.setProperty("user.home", home.toString());
        knownHosts = home.resolve(".local/state/verse/known_hosts");
    }

    @AfterEach
    void moveBack() {
        System.setProperty("user.home", realHome);
    }

    @Test
    void aFingerprintIsNeededOnceAndAChangedOneIsRefused() throws IOException {
        HostAddress address;
        try (Host host = start(own, 0)) {
            address = host.address().overStream(true);
            assertThatThrownBy(() -> join(address))
                    .isInstanceOf(UnverifiedHostException.class)
                    .hasMessageContaining("not known yet")
                    .hasMessageContaining(own.fingerprint());
            assertThatThrownBy(() -> join(address.withFingerprint(other.fingerprint())))
                    .hasMessageContaining("not the one in its address");
            assertThat(log).isEmpty();
            assertThat(knownHosts).doesNotExist();
            join(address.withFingerprint(own.fingerprint()));
            join(address);
        }
        log.clear();
        try (Host impostor = start(other, address.port())) {
            assertThatThrownBy(() -> join(impostor.address().overStream(true)))
                    .hasMessageContaining("has changed")
                    .hasMessageContaining(knownHosts.toString());
            assertThat(log).isEmpty();
        }
    }

    @Test
    void aDamagedLineRefusesItsHost() throws IOException {
        try (Host host = start(own, 0)) {
            HostAddress address = host.address().overStream(true);
            Files.createDirectories(knownHosts.getParent());
            String line = "\ufeff127.0.0.1:" + address.port() + "\t"
                    + own.fingerprint().toUpperCase(Locale.ROOT);
            Files.writeString(knownHosts, line + "\r\n");
            join(address);
            Files.writeString(knownHosts, line.substring(0, 40));
            assertThatThrownBy(() -> join(address)).hasMessageContaining("has changed");
        }
    }

    @Test
    void onlyVersion13IsSpokenAndUdpIsOff() throws IOException {
        try (Host host = start(own, 0);
                SSLSocket old = (SSLSocket) SSLSocketFactory.getDefault()
                        .createSocket("127.0.0.1", host.address().port());
                DatagramSocket free = new DatagramSocket(host.address().port(), InetAddress.getLoopbackAddress())) {
            old.setEnabledProtocols(new String[] {"TLSv1.2"});
            assertThatThrownBy(old::startHandshake).hasMessageContaining("protocol_version");
            assertThat(free.isBound()).isTrue();
        }
    }

    @Test
    void aHostWithoutTlsIsToldApart() throws IOException {
        try (Host host = Host.start()) {
            assertThatThrownBy(() -> join(host.address().overStream(true))).hasMessageContaining("started with -tls");
        }
    }

    @Test
    void aPlainStreamFromAnotherMachineIsHungUpOn() throws IOException {
        EmbeddedChannel channel = new EmbeddedChannel(new StreamServer.FirstByte(
                new Tls.Server(own), InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 1})));
        assertThat(channel.writeInbound(Unpooled.wrappedBuffer(RawStream.GREETING)))
                .isFalse();
        assertThat(channel.isOpen()).isFalse();
    }

    @Test
    void theHostKeepsItsCertificateAndRefusesAnotherOnesKey() throws IOException {
        assertThat(HostCertificate.readOrCreate(keys.resolve("own.pem")).fingerprint())
                .isEqualTo(own.fingerprint());
        assertThatThrownBy(() -> HostCertificate.read(keys.resolve("own.pem"), keys.resolve("other.pem")))
                .hasMessageContaining("not that of the first certificate");
    }

    private Host start(HostCertificate certificate, int port) throws IOException {
        return Host.builder().port(port).tls(certificate, false).log(log::add).start();
    }

    private static void join(HostAddress address) throws IOException {
        try (Session session = Session.to(address).login("ann", "secret").connect()) {
            assertThat(session.createNode(NodeType.TEXT, "proof").join()).isNotNegative();
        }
    }
}
