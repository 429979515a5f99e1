package verse.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import verse.Internal;
import verse.PlainText;
import verse.formats.model.UpAxis;

/** The formats that are read, each with the axis that is up in it unless a file or the user says otherwise. */
@Internal
public enum FileFormat {
    VML("vml", UpAxis.Y, true),
    OBJ("obj", UpAxis.Y, true),
    GLTF("gltf", UpAxis.Y, true),
    GLB("glb", UpAxis.Y, true),
    PLY("ply", UpAxis.Y, true),
    STL("stl", UpAxis.Y, true),
    FBX("fbx", UpAxis.Y, false),
    COLLADA("dae", UpAxis.Y, false),
    STUDIO_3D("3ds", UpAxis.Z, false),
    DXF("dxf", UpAxis.Z, false),
    IFC("ifc", UpAxis.Z, false);

    /** For usage texts. */
    public static final String NAMES = "VML, OBJ, glTF, GLB, PLY, STL, FBX, Collada, 3DS, DXF or IFC";

    /** Other programs' formats, which VML under their name would only confuse. */
    private static final Set<String> FOREIGN = Set.of(
            "3dm", "3mf", "abc", "amf", "blend", "c4d", "dwg", "ifczip", "iges", "igs", "lwo", "ma", "max", "mb", "mtl",
            "off", "pln", "rvt", "skp", "step", "stp", "usd", "usda", "usdc", "usdz", "vrml", "wrl", "x3d", "zae");

    final UpAxis up;

    private final String extension;
    private final boolean writable;

    FileFormat(String extension, UpAxis up, boolean writable) {
        this.extension = extension;
        this.up = up;
        this.writable = writable;
    }

    /** A file with an unknown extension is VML. So is one that starts as VML, since earlier releases saved that under any name. */
    public static FileFormat toRead(Path file) throws IOException {
        if (Files.isRegularFile(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                if (PlainText.decode(in.readNBytes(200)).matches("(?s)\\s*(<\\?xml[^>]*>\\s*)?<vml\\b.*")) {
                    return VML;
                }
            }
        }
        return named(file)
                .orElseThrow(
                        () -> new IOException("." + extension(file) + " files cannot be read; export it as " + NAMES));
    }

    public static FileFormat toWrite(Path file) throws IOException {
        return named(file)
                .filter(format -> format.writable)
                .orElseThrow(() -> new IOException("cannot write " + file + ": ." + extension(file)
                        + " files cannot be written; end the name in .glb, .gltf, .obj, .ply, .stl or .vml"));
    }

    /** Whether a name says that a file is a model, and not just that it may be VML. */
    public static boolean isKnown(Path file) {
        return extension(file).equals("xml")
                || Stream.of(values()).anyMatch(format -> format.extension.equals(extension(file)));
    }

    private static Optional<FileFormat> named(Path file) {
        return FOREIGN.contains(extension(file))
                ? Optional.empty()
                : Optional.of(Stream.of(values())
                        .filter(format -> format.extension.equals(extension(file)))
                        .findFirst()
                        .orElse(VML));
    }

    private static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }
}
