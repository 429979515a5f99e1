package verse.formats;

import static java.util.Objects.requireNonNull;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import verse.AtomicFile;
import verse.FileSupport;
import verse.Internal;
import verse.cli.Terminal;
import verse.formats.assimp.AssimpReader;
import verse.formats.convert.ModelExtractor;
import verse.formats.convert.Reframing;
import verse.formats.convert.SceneBuilder;
import verse.formats.dxf.DxfReader;
import verse.formats.gltf.GltfReader;
import verse.formats.gltf.GltfWriter;
import verse.formats.model.FlatModel;
import verse.formats.model.Losses;
import verse.formats.model.MalformedModel;
import verse.formats.model.Model;
import verse.formats.model.ModelInput;
import verse.formats.obj.ObjReader;
import verse.formats.obj.ObjWriter;
import verse.formats.ply.PlyReader;
import verse.formats.ply.PlyWriter;
import verse.formats.stl.StlReader;
import verse.formats.stl.StlWriter;
import verse.scene.GeometryNode;
import verse.scene.Node;
import verse.scene.Scene;
import verse.scene.TextNode;
import verse.vml.Vml;

/** Reads and writes a scene in any format, for all tools alike. */
@Internal
public final class SceneFiles {
    /** What a scene is read for. */
    public enum Purpose {
        /** One object holds the model, and textures are scaled to what a host takes in a few seconds. */
        WORLD(2048),
        /** The objects stay as they are. */
        CONVERSION(8192),
        /** No image is read, and nothing is said of looks. */
        ACOUSTICS(0);

        private final int maxImageSide;

        Purpose(int maxImageSide) {
            this.maxImageSide = maxImageSide;
        }
    }

    /** A file's scene, in the world's frame. */
    public record Imported(Path file, FileFormat format, Scene scene, Frame frame) {}

    /** No file of an empty world is this large. */
    private static final long MAX_EMPTY_BYTES = 4096;

    private SceneFiles() {}

    /** Refuses early a file whose name does not say that it is a model, or that is not there. */
    public static void check(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(
                    "cannot read " + file + ": " + (Files.exists(file) ? "it is no plain file" : "no such file"));
        }
        if (Files.size(file) == 0) {
            throw new IOException("cannot read " + file + ": it is empty");
        }
        if (!FileFormat.isKnown(file)) {
            throw new IOException("cannot read " + file
                    + ": the viewer takes .vml, .obj, .gltf, .glb, .ply, .stl, .fbx, .dae, .3ds, .dxf and .ifc files");
        }
    }

    /** Refuses early a file that cannot be written in its format, or that is a host's world. */
    public static void checkTarget(Path file) throws IOException {
        FileFormat.toWrite(file);
        try {
            AtomicFile.refuseWorld(file);
        } catch (IOException refused) {
            throw new IOException("cannot write " + file + ": " + FileSupport.reason(refused), refused);
        }
    }

    /** Whether saving an empty world over a file would lose anything. */
    public static boolean holdsSomething(Path file) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) > MAX_EMPTY_BYTES) {
            return Files.isRegularFile(file);
        }
        try {
            return !read(file, new UnitOptions(), Purpose.WORLD, warning -> {}, share -> {})
                    .scene()
                    .nodes()
                    .isEmpty();
        } catch (IOException noModel) {
            return false;
        }
    }

    /** The progress is the share that has been read. Warnings and exceptions name the file. */
    public static Imported read(
            Path file, UnitOptions units, Purpose purpose, Consumer<String> warnings, DoubleConsumer progress)
            throws IOException {
        Consumer<String> named = warning -> warnings.accept(file + ": " + warning);
        FileFormat format;
        try {
            format = FileFormat.toRead(file);
            if (format != FileFormat.VML) {
                return readModel(new ModelInput(file, purpose.maxImageSide, named, progress), format, units, purpose);
            }
        } catch (UncheckedIOException stopped) {
            throw requireNonNull(stopped.getCause());
        } catch (InterruptedIOException stopped) {
            throw stopped;
        } catch (IOException unusable) {
            throw new IOException("cannot read " + file + ": " + FileSupport.reason(unusable), unusable);
        } catch (MalformedModel malformed) {
            throw new IOException("cannot read " + file + ": " + malformed.getMessage(), malformed);
        }
        return reframed(file, format, Vml.read(file, warnings), units);
    }

    /** An older file stays whole until the new one is. One warning names what the format cannot hold. */
    public static void write(Scene scene, Path file, Consumer<String> warnings, LongConsumer bytesWritten)
            throws IOException {
        FileFormat format = FileFormat.toWrite(file);
        List<Node> nodes = scene.nodes().stream()
                .sorted(Comparator.comparing(Node::id, Integer::compareUnsigned))
                .toList();
        Losses losses = new Losses();
        AtomicFile.Content content;
        try {
            content = switch (format) {
                case VML -> out -> Vml.write(nodes, out);
                case GLB, GLTF -> gltf(scene, nodes, format, warning -> warnings.accept(file + ": " + warning));
                default -> flat(scene, file, format, losses);
            };
        } catch (UncheckedIOException failed) {
            throw requireNonNull(failed.getCause());
        } catch (MalformedModel tooLarge) {
            throw new IOException("cannot write " + file + ": " + tooLarge.getMessage(), tooLarge);
        }
        AtomicFile.write(file, out -> content.writeTo(new CountedOutput(out, bytesWritten)));
        if (!losses.isEmpty()) {
            warnings.accept(
                    file + ": left out, as " + format + " cannot hold them: " + losses + "; .glb and .vml keep more");
        }
    }

    private static Imported reframed(Path file, FileFormat format, Scene scene, UnitOptions units) {
        Frame frame = Frame.of(new Model(), format, units, warning -> {});
        Reframing.apply(scene, frame.toWorld());
        return new Imported(file, format, scene, frame);
    }

    private static Imported readModel(ModelInput input, FileFormat format, UnitOptions units, Purpose purpose)
            throws IOException {
        byte[] bytes = ModelInput.bytesOf(input.file);
        if (bytes.length == 0) {
            throw new IOException("it is empty");
        }
        Model model;
        if (format == FileFormat.GLB || format == FileFormat.GLTF) {
            GltfReader reader = new GltfReader(input, bytes);
            Optional<Scene> original = reader.original();
            if (original.isPresent()) {
                return reframed(input.file, format, original.get(), units);
            }
            model = reader.read();
        } else {
            model = switch (format) {
                case OBJ -> ObjReader.read(input, bytes);
                case PLY -> PlyReader.read(input, bytes);
                case STL -> StlReader.read(input, bytes);
                case DXF -> DxfReader.read(input, bytes);
                case FBX -> AssimpReader.fbx(input, bytes);
                case COLLADA -> AssimpReader.collada(input, bytes);
                case STUDIO_3D -> AssimpReader.studio3d(input, bytes);
                default -> AssimpReader.ifc(input, bytes);
            };
        }
        Frame frame = Frame.of(model, format, units, input::warn);
        Scene scene = new SceneBuilder(input, model, frame.toWorld()).build(purpose == Purpose.WORLD);
        if (!model.isOurs && scene.nodes(GeometryNode.class).isEmpty()) {
            throw new IOException("it has no polygons"
                    + (input.losses.isEmpty() ? "" : ", only what cannot be shown: " + input.losses));
        }
        if (!input.losses.isEmpty()) {
            input.warn("left out: " + input.losses);
        }
        return new Imported(input.file, format, scene, frame);
    }

    /** Texts may be code, and a model that is handed on should carry none. */
    private static AtomicFile.Content gltf(Scene scene, List<Node> nodes, FileFormat format, Consumer<String> warnings)
            throws IOException {
        Losses hidden = new Losses();
        Model model = new ModelExtractor(scene, false, hidden).model();
        List<Node> kept =
                nodes.stream().filter(node -> !(node instanceof TextNode)).toList();
        GltfWriter writer = new GltfWriter(model, hidden.isEmpty() ? List.of() : kept);
        List<String> said = new ArrayList<>();
        if (kept.size() < nodes.size()) {
            said.add("left out, as glTF cannot hold them: " + Terminal.count(nodes.size() - kept.size(), "text node"));
        }
        if (!hidden.isEmpty()) {
            said.add("kept for Verse only, as glTF cannot hold them: " + hidden);
        }
        if (!said.isEmpty()) {
            warnings.accept(String.join("; ", said));
        }
        return format == FileFormat.GLB ? writer::writeGlb : writer::writeJson;
    }

    private static AtomicFile.Content flat(Scene scene, Path file, FileFormat format, Losses losses)
            throws IOException {
        FlatModel model = new FlatModel(new ModelExtractor(scene, true, losses).model(), losses);
        losses.leaveOut(scene.nodes(TextNode.class).size(), "text node");
        if (model.pieces.isEmpty()) {
            throw new IOException("cannot write " + file + ": there are no polygons to show, and " + format
                    + " holds nothing else; save it as .glb or .vml");
        }
        if (format == FileFormat.OBJ) {
            ObjWriter writer = new ObjWriter(model, file, losses);
            writer.writeMaterials();
            return writer::write;
        }
        return format == FileFormat.PLY ? new PlyWriter(model, losses)::write : new StlWriter(model, losses)::write;
    }

    private static final class CountedOutput extends FilterOutputStream {
        private final LongConsumer listener;
        private long count;

        CountedOutput(OutputStream out, LongConsumer listener) {
            super(out);
            this.listener = listener;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            count += length;
            listener.accept(count);
        }
    }
}
