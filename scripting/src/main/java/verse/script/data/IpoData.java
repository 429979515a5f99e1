package verse.script.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.Decimals;
import verse.Internal;

/** An ipo's curves, and the text in which a world stores them. docs/scripting.md has that format. */
@Internal
public final class IpoData {
    private static final String HEADER = "ipo 1";
    private static final Pattern CURVE =
            Pattern.compile("(?s)curve\t([^\t]+)\t([0-2])\t([0-3])\t([0-2])\t([^\t]*)\t(\\d{1,2})\t(.*)");

    private final Block block;
    private final Library library;
    private volatile Map<String, IpoCurve> curves = Map.of();

    IpoData(Block block, Library library) {
        this.block = block;
        this.library = library;
    }

    public List<IpoCurve> curves() {
        return List.copyOf(curves.values());
    }

    public @Nullable IpoCurve curve(String name) {
        return curves.get(name);
    }

    /** Sets the curve of a name, or with null removes it. */
    public void put(String name, @Nullable IpoCurve curve) {
        library.stage().release(block);
        synchronized (block) {
            Map<String, IpoCurve> next = new LinkedHashMap<>(curves);
            next.compute(name, (any, old) -> curve);
            curves = next;
            block.touch(Block.CONTENT);
        }
        library.noteRewiring();
    }

    String write() {
        StringBuilder text = new StringBuilder(HEADER + "\n");
        for (IpoCurve curve : curves.values()) {
            IpoCurve.Driver driver = curve.driver();
            text.append(line(Stream.of(
                    "curve",
                    curve.name(),
                    curve.interpolation().ordinal(),
                    curve.extension().ordinal(),
                    driver.type(),
                    driver.object().replaceAll("[\t\r\n]", " "),
                    driver.channel(),
                    driver.expression())));
            curve.points()
                    .forEach(point -> text.append(
                            line(Stream.concat(Stream.of("key", point.x(), point.y()), point.handles().stream()))));
        }
        return text.toString();
    }

    /** A line that makes no sense is passed over. */
    void read(String text) {
        List<IpoCurve> heads = new ArrayList<>();
        List<SortedMap<Double, IpoCurve.Point>> keys = new ArrayList<>();
        text.lines().forEach(line -> {
            Matcher curve = CURVE.matcher(line);
            if (curve.matches()) {
                heads.add(IpoCurve.empty(curve.group(1))
                        .shaped(Integer.parseInt(curve.group(2)), Integer.parseInt(curve.group(3)))
                        .driven(
                                Integer.parseInt(curve.group(4)),
                                curve.group(5),
                                Integer.parseInt(curve.group(6)),
                                curve.group(7)));
                keys.add(new TreeMap<>());
            } else if (line.startsWith("key\t") && !keys.isEmpty()) {
                key(line.substring(4))
                        .ifPresent(point -> keys.get(keys.size() - 1).put(point.x(), point));
            }
        });
        Map<String, IpoCurve> next = new LinkedHashMap<>();
        for (int index = 0; index < heads.size(); index++) {
            IpoCurve head = heads.get(index);
            next.put(
                    head.name(),
                    new IpoCurve(
                            head.name(),
                            head.interpolation(),
                            head.extension(),
                            head.driver(),
                            List.copyOf(keys.get(index).values())));
        }
        curves = next;
        library.noteRewiring();
    }

    private static Optional<IpoCurve.Point> key(String numbers) {
        try {
            List<Double> all =
                    DoubleStream.of(Decimals.parseAll(numbers)).boxed().toList();
            return all.size() == 2 || all.size() == 6
                    ? Optional.of(new IpoCurve.Point(all.get(0), all.get(1), all.subList(2, all.size())))
                    : Optional.empty();
        } catch (IllegalArgumentException wrong) {
            return Optional.empty();
        }
    }

    private static String line(Stream<?> fields) {
        return fields.map(String::valueOf).collect(Collectors.joining("\t", "", "\n"));
    }
}
