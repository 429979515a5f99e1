package verse.net;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.Internal;

/**
 * Verifies the host of one connection: by the fingerprint in its address, else by the one that is remembered for it,
 * else by the authorities that the system trusts.
 */
@Internal
public final class HostTrust {
    private final HostAddress address;
    private final KnownHosts known;
    private final SSLContext context;
    private volatile @Nullable UnverifiedHostException refusal;

    public HostTrust(HostAddress address) {
        this(address, FileSupport.stateFile("known_hosts"));
    }

    HostTrust(HostAddress address, Path knownHosts) {
        this.address = address;
        known = new KnownHosts(knownHosts);
        try {
            // A context of its own has no session to resume, which would skip the check.
            context = SSLContext.getInstance(Tls.VERSION);
            context.init(new KeyManager[0], new TrustManager[] {new Check()}, null);
        } catch (GeneralSecurityException missing) {
            throw new IllegalStateException("this Java has no TLS 1.3", missing);
        }
    }

    /** Why the handshake failed, if that was for the certificate. */
    public Optional<UnverifiedHostException> refusal() {
        return Optional.ofNullable(refusal);
    }

    /** Keeps the address's fingerprint for next time. Call it after the handshake, in which the host proved that it has the key. */
    public void remember() throws IOException {
        Optional<String> given = address.fingerprint();
        try {
            if (given.isPresent() && !given.equals(known.fingerprint(address))) {
                known.remember(address, given.get());
            }
        } catch (IOException failed) {
            throw new IOException(
                    "cannot keep the host's fingerprint in " + known.file() + ": " + FileSupport.reason(failed),
                    failed);
        }
    }

    SSLEngine newEngine() {
        SSLEngine engine = context.createSSLEngine(address.machine(), address.port());
        engine.setUseClientMode(true);
        SSLParameters parameters = engine.getSSLParameters();
        parameters.setProtocols(new String[] {Tls.VERSION});
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        engine.setSSLParameters(parameters);
        return engine;
    }

    private void verify(X509Certificate[] chain, String keyExchange, SSLEngine engine) throws UnverifiedHostException {
        String seen = HostCertificate.fingerprint(chain[0]);
        HostAddress bare = address.withFingerprint("");
        if (address.fingerprint().isPresent()) {
            if (!address.fingerprint().get().equals(seen)) {
                throw new UnverifiedHostException(
                        "the host at " + bare + " has the fingerprint " + seen
                                + ", not the one in its address; ask its owner which is right",
                        null);
            }
            return;
        }
        Optional<String> remembered;
        try {
            remembered = known.fingerprint(address);
        } catch (IOException unreadable) {
            throw new UnverifiedHostException(
                    "cannot read " + known.file() + ": " + FileSupport.reason(unreadable), null);
        }
        if (remembered.isPresent() && !remembered.get().equals(seen)) {
            throw new UnverifiedHostException(
                    "the fingerprint of " + bare + " has changed to " + seen
                            + ", so this may be another machine; if its owner confirms the change, remove its lines from "
                            + known.file(),
                    null);
        }
        if (remembered.isEmpty() && !systemTrusts(chain, keyExchange, engine)) {
            throw new UnverifiedHostException(
                    "the host at " + bare + " is not known yet; if its owner confirms the fingerprint, use "
                            + address.withFingerprint(seen) + " once",
                    seen);
        }
    }

    private static boolean systemTrusts(X509Certificate[] chain, String keyExchange, SSLEngine engine) {
        try {
            TrustManagerFactory system = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            system.init((KeyStore) null);
            ((X509ExtendedTrustManager) system.getTrustManagers()[0]).checkServerTrusted(chain, keyExchange, engine);
            return true;
        } catch (GeneralSecurityException | RuntimeException untrusted) {
            // A system with no authorities at all fails with a RuntimeException.
            return false;
        }
    }

    private final class Check extends X509ExtendedTrustManager {
        @Override
        public void checkServerTrusted(X509Certificate[] chain, String keyExchange, SSLEngine engine)
                throws CertificateException {
            try {
                verify(chain, keyExchange, engine);
            } catch (UnverifiedHostException unverified) {
                refusal = unverified;
                throw new CertificateException(unverified);
            }
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String keyExchange, Socket socket)
                throws CertificateException {
            throw unused();
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String keyExchange) throws CertificateException {
            throw unused();
        }

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String keyExchange, SSLEngine engine)
                throws CertificateException {
            throw unused();
        }

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String keyExchange, Socket socket)
                throws CertificateException {
            throw unused();
        }

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String keyExchange) throws CertificateException {
            throw unused();
        }

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }

        private static CertificateException unused() {
            return new CertificateException("only a host is verified here, and only through an engine");
        }
    }
}
