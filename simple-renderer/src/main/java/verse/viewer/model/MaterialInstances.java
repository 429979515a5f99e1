package verse.viewer.model;

import java.util.List;
import java.util.Optional;
import verse.scene.BitmapNode;
import verse.scene.MaterialNode;
import verse.scene.Scene;
import verse.viewer.material.Compiler;
import verse.viewer.material.MaterialShader;
import verse.viewer.material.Picture;

/** Keeps the instances of a scene's materials, and makes anew only what has changed. */
final class MaterialInstances {
    private record Compiled(long revision, MaterialShader shader, MaterialInstance instance) {}

    private record Taken(long revision, Picture picture) {}

    private final Recent<MaterialNode, Compiled> materials = new Recent<>();
    private final Recent<List<Object>, Taken> pictures = new Recent<>();

    void startRound() {
        materials.startRound();
        pictures.startRound();
    }

    MaterialInstance of(MaterialNode material, Scene scene) {
        return materials.get(material, old -> {
                    MaterialShader shader = old.filter(known -> known.revision == material.revision())
                            .map(Compiled::shader)
                            .orElseGet(() -> Compiler.compile(material).orElse(MaterialShader.SHADED));
                    List<Optional<Picture>> shown = shader.pictures().stream()
                            .map(source -> picture(source, scene))
                            .toList();
                    return old.filter(known -> known.revision == material.revision()
                                    && known.instance.pictures().equals(shown))
                            .orElseGet(() ->
                                    new Compiled(material.revision(), shader, new MaterialInstance(shader, shown)));
                })
                .instance;
    }

    /** The slow part, which needs no mirror. */
    void decodePictures() {
        pictures.values().forEach(taken -> taken.picture.rgba());
    }

    private Optional<Picture> picture(Picture.Source source, Scene scene) {
        return scene.node(source.bitmap(), BitmapNode.class)
                .filter(bitmap -> bitmap.size().pixels() > 0)
                .map(bitmap -> pictures.get(
                        List.of(bitmap, source),
                        old -> old.filter(known -> known.revision == bitmap.revision())
                                .orElseGet(() -> new Taken(
                                        bitmap.revision(),
                                        new Picture(
                                                bitmap,
                                                source,
                                                old.map(Taken::picture).orElse(null))))))
                .map(Taken::picture);
    }
}
