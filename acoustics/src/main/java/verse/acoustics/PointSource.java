package verse.acoustics;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;

/** A source, with the unit vector along which it faces. */
@Internal
public record PointSource(Vector3dc place, Directivity directivity, Vector3dc ahead) {
    private static final Vector3dc ANY_WAY = new Vector3d(0, 0, -1);

    public static PointSource omni(Vector3dc place) {
        return new PointSource(place, Directivity.OMNI, ANY_WAY);
    }

    public PointSource at(Vector3dc other) {
        return new PointSource(other, directivity, ahead);
    }

    /** One without directivity is the same however it is turned. */
    public boolean soundsLike(PointSource other) {
        return directivity == Directivity.OMNI
                ? other.directivity == directivity && place.equals(other.place)
                : equals(other);
    }

    Bands energyTowards(Vector3dc point) {
        double metres = point.distance(place);
        double cosine = metres == 0 ? 1 : (point.dot(ahead) - place.dot(ahead)) / metres;
        return Bands.from(band -> directivity.energy(cosine, band));
    }
}
