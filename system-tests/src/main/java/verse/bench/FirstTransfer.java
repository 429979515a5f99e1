package verse.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.cli.Relaunch;
import verse.net.HostAddress;

/** The mesh's first upload and download, each by a new Java process with no options, on a new host. */
@Internal
public final class FirstTransfer {
    private static final int ROUNDS = 7;

    /** About what it takes to type the next command. Meanwhile the host rehearses. */
    private static final long TYPING_MS = 4000;

    private FirstTransfer() {}

    /** One client. Takes a host, and a node to download or none to upload. Prints the node and seconds. */
    public static void main(String[] args) throws IOException {
        HostAddress host = HostAddress.parse(args[0]);
        System.out.println(
                args.length == 1 ? MeshBench.firstUpload(host) : MeshBench.download(host, Integer.parseInt(args[1])));
    }

    static void run(@Nullable Path peer) throws IOException, InterruptedException {
        List<MeshBench.Seconds> atOnce = new ArrayList<>();
        List<MeshBench.Seconds> later = new ArrayList<>();
        List<MeshBench.Seconds> theirs = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            atOnce.add(round(0));
            later.add(round(TYPING_MS));
            if (peer != null) {
                theirs.add(MeshBench.peerRound(peer));
            }
        }
        MeshBench.report("cold, as the host starts", atOnce, theirs);
        MeshBench.report("cold, " + TYPING_MS / 1000 + " s after it starts", later, theirs);
    }

    private static MeshBench.Seconds round(long pauseMs) throws IOException, InterruptedException {
        try (MeasuredHost host = MeasuredHost.start()) {
            Thread.sleep(pauseMs);
            String[] upload = client(host.address().toString()).split(" ", -1);
            double download = Double.parseDouble(client(host.address().toString(), upload[0]));
            return new MeshBench.Seconds(Double.parseDouble(upload[1]), download);
        }
    }

    private static String client(String... arguments) throws IOException {
        Process process = new ProcessBuilder(Relaunch.plainCommand(FirstTransfer.class, List.of(), List.of(arguments)))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String line = process.inputReader().readLine();
        if (process.onExit().join().exitValue() != 0 || line == null) {
            throw new IOException("a client failed");
        }
        return line;
    }
}
