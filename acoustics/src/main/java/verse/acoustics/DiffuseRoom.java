package verse.acoustics;

import verse.Internal;

/** A room as Sabine's equation sees it. It is shown beside the simulated figures, and has no part in them. */
@Internal
public record DiffuseRoom(double cubicMetres, double squareMetres, Bands absorption) {
    private static final double SABINE = 0.161;

    public Bands seconds(Bands airDbPerMetre) {
        return Bands.from(band -> SABINE
                * cubicMetres
                / (squareMetres * absorption.get(band)
                        + 4 * airDbPerMetre.get(band) * Math.log(10) / 10 * cubicMetres));
    }
}
