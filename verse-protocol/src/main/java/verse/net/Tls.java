package verse.net;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import verse.Internal;

/** TLS 1.3 for streams: Java's own engine, in Netty's handler. Its classes load only when it is used. */
@Internal
public final class Tls {
    static final String VERSION = "TLSv1.3";

    private static final int MAX_WAITING_HANDSHAKES = 256;

    private Tls() {}

    /** The host's side. Handshakes run on a thread of their own, so that a flood of them holds up no session. */
    public static final class Server {
        private final SSLContext context;
        private final Executor handshakes = new ThreadPoolExecutor(
                0,
                1,
                10,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(MAX_WAITING_HANDSHAKES),
                new DefaultThreadFactory("verse-tls", true));

        public Server(HostCertificate certificate) throws IOException {
            try {
                char[] password = new char[0];
                KeyStore store = KeyStore.getInstance("JKS");
                store.load(null, password);
                store.setKeyEntry(
                        "host", certificate.key(), password, certificate.chain().toArray(new Certificate[0]));
                KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
                keys.init(store, password);
                context = SSLContext.getInstance(VERSION);
                // No client has a certificate, so nobody is trusted.
                context.init(keys.getKeyManagers(), new TrustManager[0], null);
            } catch (GeneralSecurityException unusable) {
                throw new IOException("cannot use the certificate: " + unusable.getMessage(), unusable);
            }
        }

        ChannelHandler newHandler() {
            SSLEngine engine = context.createSSLEngine();
            engine.setUseClientMode(false);
            engine.setEnabledProtocols(new String[] {VERSION});
            return new SslHandler(engine, handshakes);
        }
    }

    /** Returns the handshake, which starts when the channel is connected. */
    static Future<?> startClient(Channel channel, HostTrust trust) {
        SslHandler handler = new SslHandler(trust.newEngine());
        // The caller has a limit of its own.
        handler.setHandshakeTimeoutMillis(0);
        channel.pipeline().addLast(handler);
        return handler.handshakeFuture();
    }
}
