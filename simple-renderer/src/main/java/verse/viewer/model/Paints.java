package verse.viewer.model;

import java.util.List;
import java.util.Optional;
import verse.scene.BitmapNode;
import verse.scene.MaterialNode;
import verse.scene.Scene;
import verse.viewer.material.Compiler;
import verse.viewer.material.Picture;
import verse.viewer.material.Recipe;
import verse.wire.Fragment;

/** Keeps the paints of a scene's materials, and makes anew only what has changed. */
final class Paints {
    private record Compiled(long revision, Recipe recipe, Paint paint) {}

    private record Taken(long revision, Picture picture) {}

    private final Recent<MaterialNode, Compiled> materials = new Recent<>();
    private final Recent<List<Object>, Taken> pictures = new Recent<>();

    void startRound() {
        materials.startRound();
        pictures.startRound();
    }

    Paint of(MaterialNode material, Scene scene) {
        return materials.get(material, old -> {
                    Recipe recipe = old.filter(known -> known.revision == material.revision())
                            .map(Compiled::recipe)
                            .orElseGet(() -> Compiler.compile(material).orElse(Recipe.SHADED));
                    return new Compiled(
                            material.revision(),
                            recipe,
                            new Paint(
                                    recipe,
                                    recipe.textures().stream()
                                            .map(texture -> picture(texture, scene))
                                            .toList()));
                })
                .paint;
    }

    /** The slow part, which needs no mirror. */
    void decodePictures() {
        pictures.values().forEach(taken -> taken.picture.rgb());
    }

    private Optional<Picture> picture(Fragment.Texture texture, Scene scene) {
        return scene.node(texture.bitmap(), BitmapNode.class)
                .filter(bitmap -> bitmap.size().pixels() > 0)
                .map(bitmap -> pictures.get(
                        List.of(bitmap, texture.layers(), texture.filtered()),
                        old -> old.filter(known -> known.revision == bitmap.revision())
                                .orElseGet(() -> new Taken(
                                        bitmap.revision(),
                                        new Picture(
                                                bitmap,
                                                texture.layers(),
                                                texture.filtered(),
                                                old.map(Taken::picture).orElse(null))))))
                .map(Taken::picture);
    }
}
