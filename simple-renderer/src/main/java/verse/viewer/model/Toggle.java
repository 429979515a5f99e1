package verse.viewer.model;

import verse.Internal;

/** Something that a key turns on and off. */
@Internal
public enum Toggle {
    MATERIALS,
    SUBDIVISION,
    ANIMATION,
    TEXTURES,
    SHADOWS,
    GROUND,
    AXES,
    MARKERS,
    NAMES,
    QUEUE_GRAPH,
    WIREFRAME,
    PLAIN_LIGHTING,
    BACKFACE_CULLING,
    VERTEX_NUMBERS,
    UV_LABELS,
    CLOCK,
    CAMERA_LOG
}
