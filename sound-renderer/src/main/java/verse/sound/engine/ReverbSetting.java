package verse.sound.engine;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.acoustics.Bands;

/** What one of the engine's reverberators is told. */
final class ReverbSetting {
    volatile @Nullable ReverbTuning tuning;

    /** Its length is the share of the energy that comes from there. */
    volatile Vector3dc direction = new Vector3d();

    @Nullable
    Bands seconds;
}
