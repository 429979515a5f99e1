package verse.clock;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import verse.Internal;
import verse.cli.ConnectionOptions;
import verse.cli.Tool;
import verse.client.Interest;
import verse.client.Session;
import verse.wire.Bytes;
import verse.wire.PartKind;

/** The entry point of {@code vclock.jar}. */
@Internal
@CommandLine.Command(name = "vclock", description = "Keeps a digital clock in a bitmap node, until Ctrl-C.")
public final class VClock implements Tool.Job {
    private static final int MAX_BORDER_TILES = 256;

    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Option(
            names = "-border",
            paramLabel = "N",
            order = 2,
            description = "Add N tiles (8 pixels each) of black on every side.")
    int border;

    @Option(
            names = "-layers",
            paramLabel = "[r][g][b][a]",
            order = 3,
            description = "The layers to draw in (default: rgb).")
    String layers = "rgb";

    @Option(names = "-C", order = 4, description = "Create all three colour layers, also those that are not drawn in.")
    boolean allColors;

    @Option(names = "-F", order = 5, description = "Send every tile each second, and not only those that changed.")
    boolean full;

    @Option(names = "-utc", order = 6, description = "Show UTC instead of local time.")
    boolean utc;

    @Option(
            names = "-zone",
            paramLabel = "ZONE",
            order = 7,
            description = "Show a time zone, such as Asia/Tokyo or +05:30.")
    @Nullable
    String zone;

    @Option(
            names = "-offset",
            paramLabel = "MINUTES",
            order = 8,
            description = "Add minutes to the time; may be negative.")
    int offsetMinutes;

    @Option(
            names = {"-node", "-name"},
            paramLabel = "NAME",
            order = 9,
            description = "Wait for the bitmap node NAME and draw in it, after mending its size and layers.")
    @Nullable
    String node;

    @Option(
            names = "-wait",
            paramLabel = "SECONDS",
            order = 10,
            description = "Create that node if it has not come by then.")
    @Nullable
    Double waitSeconds;

    @Option(names = "-blink", order = 11, description = "Flash the colons.")
    boolean blink;

    @Option(
            names = "-font",
            paramLabel = "FILE",
            order = 12,
            description = "Take the digits 0 to 9 from an XPM or PNG strip.")
    @Nullable
    Path font;

    @Option(names = "-object", order = 13, description = "Also put a panel that shows the clock in the world.")
    boolean object;

    public static void main(String[] args) {
        Tool.main(new VClock(), args);
    }

    @Override
    public void run() throws IOException {
        Settings settings = settings();
        ClockFace face =
                new ClockFace(font == null ? SegmentFont.draw() : FontFile.read(font), zone(), offsetMinutes, blink);
        Interest interest = Interest.in(PartKind.TAG_GROUP);
        try (Session session = connection.connect(
                "vclock", options -> options.interest(interest).listener(connection.reporter()))) {
            Display display = new Display(session, settings, face, Tool::say);
            if (object) {
                display.alsoPrepare(
                        new Panel(session, settings, () -> connection.connect("vclock", Panel::surveying))::ensure);
            }
            Ticker ticker = new Ticker(Clock.systemUTC(), blink ? Duration.ofMillis(500) : Duration.ofSeconds(1));
            while (true) {
                display.show(Instant::now);
                ticker.awaitTick();
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private Settings settings() {
        if (border < 0 || border > MAX_BORDER_TILES) {
            throw new Tool.UsageException("-border needs 0 to " + MAX_BORDER_TILES + " tiles, not " + border);
        }
        if (!layers.matches("[rgba]*")) {
            throw new Tool.UsageException("-layers takes the letters r, g, b and a, not '" + layers + "'");
        }
        if (waitSeconds != null && !(waitSeconds >= 0 && Double.isFinite(waitSeconds))) {
            throw new Tool.UsageException("-wait needs 0 or more seconds, not " + waitSeconds);
        }
        if (waitSeconds != null && node == null) {
            Tool.say("warning: -wait does nothing without -node");
        }
        if (node != null && (node.isEmpty() || Bytes.utf8(node).size() > Settings.MAX_NAME_BYTES)) {
            throw new Tool.UsageException("-node needs a name of 1 to " + Settings.MAX_NAME_BYTES + " bytes");
        }
        Duration wait = Duration.ofMillis(waitSeconds == null ? Long.MAX_VALUE : (long) (waitSeconds * 1000));
        return new Settings(
                node,
                wait,
                border,
                Settings.layers(layers),
                Settings.layers(allColors ? "rgb" + layers : layers),
                full);
    }

    private ZoneId zone() {
        if (zone == null) {
            return utc ? ZoneOffset.UTC : ZoneId.systemDefault();
        }
        if (utc) {
            throw new Tool.UsageException("give -utc or -zone, not both");
        }
        String given = zone;
        try {
            return ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                    .filter(given::equalsIgnoreCase)
                    .findFirst()
                    .orElse(given));
        } catch (DateTimeException unknown) {
            throw new Tool.UsageException(
                    "-zone needs a name such as Asia/Tokyo or an offset such as +05:30, not '" + given + "'");
        }
    }
}
