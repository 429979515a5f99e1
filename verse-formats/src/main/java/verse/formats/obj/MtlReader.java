package verse.formats.obj;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.joml.Matrix3x2d;
import org.jspecify.annotations.Nullable;
import verse.Decimals;
import verse.FileSupport;
import verse.formats.model.Image;
import verse.formats.model.ModelInput;
import verse.formats.model.ModelMaterial;
import verse.formats.model.TextScanner;
import verse.formats.model.TextureMap;
import verse.scene.Draft;
import verse.wire.Vec3;

/** The materials of an OBJ file. One that no library defines keeps its name, by which its acoustics are found. */
final class MtlReader {
    /** How many words each option of a map takes at most. */
    private static final Map<String, Integer> OPTIONS = Map.ofEntries(
            Map.entry("-s", 3),
            Map.entry("-o", 3),
            Map.entry("-t", 3),
            Map.entry("-mm", 2),
            Map.entry("-clamp", 1),
            Map.entry("-blendu", 1),
            Map.entry("-blendv", 1),
            Map.entry("-cc", 1),
            Map.entry("-bm", 1),
            Map.entry("-boost", 1),
            Map.entry("-texres", 1),
            Map.entry("-imfchan", 1),
            Map.entry("-type", 1),
            Map.entry("-colorspace", 1));

    private final ModelInput input;
    private final Map<String, ModelMaterial> materials = new HashMap<>();
    private final Set<String> used = new LinkedHashSet<>();

    /** Only the materials that are used cost time and warnings, so each statement waits here. */
    private final Map<String, Map<String, String>> definitions = new HashMap<>();

    private final Set<Path> libraries = new HashSet<>();
    private boolean missing;

    MtlReader(ModelInput input) {
        this.input = input;
    }

    ModelMaterial named(String name) {
        if (name.isEmpty() || name.equals("(null)")) {
            return input.defaultMaterial();
        }
        used.add(name);
        return materials.computeIfAbsent(name, ModelMaterial::new);
    }

    /** The names are parted by blanks, which one name may also have. */
    void readLibraries(String names) throws IOException {
        List<String> each = List.of(names.split("(?i)(?<=\\.mtl)\\s+"));
        for (String name : input.find(names).isPresent() ? List.of(names) : each) {
            Optional<Path> file = input.find(name)
                    .or(() -> each.size() == 1 ? input.find(FileSupport.stem(input.file) + ".mtl") : Optional.empty());
            if (file.isEmpty()) {
                missing = true;
                input.warn("its materials, " + name + ", are missing");
            } else if (libraries.add(file.get())) {
                read(new TextScanner(ModelInput.bytesOf(file.get()), share -> {}));
            }
        }
    }

    void finish() {
        for (String name : used) {
            Map<String, String> statements = definitions.get(name);
            if (statements == null && !missing) {
                input.looks.leaveOut("the colours of materials that no MTL file defines");
            } else if (statements != null) {
                statements.forEach((keyword, arguments) -> {
                    try {
                        apply(requireNonNull(materials.get(name)), keyword, arguments, statements);
                    } catch (IllegalArgumentException wrong) {
                        input.warn(keyword + " of the material '" + name + "' is left out: " + wrong.getMessage());
                    }
                });
                Optional.ofNullable(statements.get("map_d"))
                        .ifPresent(arguments -> addAlpha(requireNonNull(materials.get(name)), arguments));
            }
        }
    }

    private void read(TextScanner text) {
        Map<String, String> statements = new HashMap<>();
        while (text.nextLine()) {
            String keyword = text.word().toLowerCase(Locale.ROOT);
            if (keyword.equals("newmtl")) {
                statements = new LinkedHashMap<>();
                definitions.put(text.rest(), statements);
            } else {
                statements.put(keyword, text.rest());
            }
        }
    }

    private void apply(ModelMaterial material, String keyword, String arguments, Map<String, String> all) {
        switch (keyword) {
            case "kd" -> material.colour = colour(arguments);
            case "ke" -> material.emission = material.emissionMap == null ? colour(arguments) : Vec3.ONE;
            case "d" ->
                material.opacity = colour(arguments.replace("-halo", "")).x();
            case "tr" -> {
                // Programs disagree on which end of Tr is opaque, and none means a material that cannot be seen.
                double clear = colour(arguments).x();
                material.opacity = all.containsKey("d") || clear >= 1 ? material.opacity : 1 - clear;
            }
            case "map_kd" -> material.colourMap = map(arguments);
            case "map_ke" -> {
                material.emissionMap = map(arguments);
                material.emission = material.emissionMap == null ? material.emission : Vec3.ONE;
            }
            case "norm", "map_kn" -> physical(material).normalMap = map(arguments);
            case "pm" -> physical(material).metallic = colour(arguments).x();
            case "pr" -> physical(material).roughness = colour(arguments).x();
            case "bump", "map_bump", "disp", "map_disp" -> input.looks.leaveOut("bump maps");
            case "map_ks", "map_ns", "map_pr", "map_pm", "refl", "map_refl" ->
                input.looks.leaveOut("maps of gloss and metal");
            default -> {}
        }
    }

    private static ModelMaterial physical(ModelMaterial material) {
        material.physical = true;
        return material;
    }

    /** The opacity is the map's alpha if it has one, and else its red. It lies as the colour's map does. */
    private void addAlpha(ModelMaterial material, String arguments) {
        TextureMap alphaMap;
        try {
            alphaMap = map(arguments);
        } catch (IllegalArgumentException wrong) {
            input.warn("map_d of the material '" + material.name + "' is left out: " + wrong.getMessage());
            return;
        }
        if (alphaMap != null) {
            boolean plain = material.colourMap == null;
            TextureMap base = Objects.requireNonNullElse(material.colourMap, alphaMap);
            Image image = base.image();
            Draft.Painter alpha = alphaMap.image().stretched(image.width, image.height);
            int source = alphaMap.image().hasAlpha ? Image.ALPHA : 0;
            material.tints = plain;
            material.readsAlpha = true;
            material.colourMap = base.showing(new Image(
                    image.name,
                    image.width,
                    image.height,
                    true,
                    (x, y, channel) -> channel == Image.ALPHA
                            ? alpha.value(x, y, source)
                            : plain ? 0xff : image.value(x, y, channel)));
        }
    }

    private static Vec3 colour(String arguments) {
        double[] values = Stream.of(arguments.replaceFirst("#.*", "").strip().split("[;,]?\\s+"))
                .mapToDouble(Decimals::parse)
                .toArray();
        return values.length < 3
                ? new Vec3(values[0], values[0], values[0])
                : new Vec3(values[0], values[1], values[2]);
    }

    private @Nullable TextureMap map(String arguments) {
        TextScanner words = new TextScanner(arguments.getBytes(StandardCharsets.UTF_8), share -> {});
        words.nextLine();
        Map<String, List<String>> options = new HashMap<>();
        String word = words.word();
        while (OPTIONS.containsKey(word)) {
            List<String> values = new ArrayList<>();
            int most = OPTIONS.get(word);
            options.put(word, values);
            for (word = words.word();
                    values.size() < most && (values.isEmpty() || Decimals.isNumber(word));
                    word = words.word()) {
                values.add(word);
            }
        }
        String name = word + (words.peek() + words.rest()).stripTrailing();
        Matrix3x2d change = new Matrix3x2d()
                .translation(option(options, "-o", 0, 0), option(options, "-o", 1, 0))
                .scale(option(options, "-s", 0, 1), option(options, "-s", 1, 1));
        TextureMap.Wrap wrap = options.getOrDefault("-clamp", List.of()).contains("on")
                ? TextureMap.Wrap.CLAMP
                : TextureMap.Wrap.REPEAT;
        boolean filtered = !options.getOrDefault("-blendu", List.of()).contains("off");
        return input.image(name)
                .map(image -> TextureMap.of(image, TextureMap.flipped(change), filtered, wrap, wrap))
                .orElse(null);
    }

    private static double option(Map<String, List<String>> options, String name, int index, double usual) {
        List<String> values = options.getOrDefault(name, List.of());
        return index < values.size() ? Decimals.parse(values.get(index)) : usual;
    }
}
