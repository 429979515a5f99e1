/**
 * Khronos's glTF 2.0, as JSON and as GLB. Read {@link verse.formats.gltf.GltfReader} and {@link
 * verse.formats.gltf.GltfWriter}.
 */
@NullMarked
package verse.formats.gltf;

import org.jspecify.annotations.NullMarked;
