package verse.sound.space;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3dc;
import verse.acoustics.Sphere;
import verse.sound.dsp.Audio;

/** A head's responses at the engine's rate, ready to be blended. One straight ahead passes white noise at its power. */
final class HrtfSet {
    /** The most time between the ears, in frames. */
    static final int MAX_LAG = 46;

    private static final double MAX_GAP_DEGREES = 40;

    /** Equalising raises no frequency by more than 20 dB over the mean. */
    private static final double MAX_BOOST = 100;

    final SphereMesh mesh;
    final int taps;
    private final EarAnalysis analysis;

    /** By ear, then by point of the mesh. Each has its onset at {@link Kernels#RESPONSE_START}. */
    final float[][][] responses;

    final double[] rightLags;

    /** The share of the file's energy that comes after the taps have ended. */
    final double lostShare;

    /** The response to sound from all around, which is the same for both ears. */
    final float[] diffuse;

    final double[] diffusePower;

    HrtfSet(SofaFile file, int taps, boolean equalise) throws IOException {
        this.taps = taps;
        List<Measurement> measured = file.measurements();
        mesh = SphereMesh.forBlending(
                measured.stream().map(each -> each.direction).toList(), MAX_GAP_DEGREES);
        analysis = new EarAnalysis(file);
        double[][][] powers = new double[2][mesh.size()][];
        rightLags = new double[mesh.size()];
        double[][][] phases = new double[2][mesh.size()][EarAnalysis.BINS];
        double beyond = 0;
        for (int point = 0; point < measured.size(); point++) {
            Measurement each = measured.get(point);
            double[] left = analysis.spectrum(each.left);
            double[] right = analysis.spectrum(each.right);
            powers[0][point] = analysis.power(left);
            powers[1][point] = analysis.power(right);
            double[] leastLeft = analysis.minimumPhase(powers[0][point]);
            double[] leastRight = analysis.minimumPhase(powers[1][point]);
            double lag = analysis.rightLag(left, right, leastLeft, leastRight);
            analysis.bassPhases(
                    new double[][] {left, right},
                    new double[][] {leastLeft, leastRight},
                    lag,
                    phases[0][point],
                    phases[1][point]);
            beyond += analysis.shareBeyond(each, taps) / measured.size();
            rightLags[point] = Audio.clamp(lag + each.rightLag * Audio.RATE / file.rate(), -MAX_LAG, MAX_LAG);
        }
        lostShare = beyond;
        for (int point = measured.size(); point < mesh.size(); point++) {
            for (double[][] ear : powers) {
                ear[point] = new double[EarAnalysis.BINS];
            }
            int[] around = mesh.standsFor(point);
            for (int other : around) {
                add(powers[0][other], 1.0 / around.length, powers[0][point]);
                add(powers[1][other], 1.0 / around.length, powers[1][point]);
                add(phases[0][other], 1.0 / around.length, phases[0][point]);
                add(phases[1][other], 1.0 / around.length, phases[1][point]);
                rightLags[point] += rightLags[other] / around.length;
            }
        }
        double[] allAround = meanPower(powers, Sphere.even(1000));
        double[] correction = correction(allAround, meanPower(powers, List.of(Directions.of(0, 0))), equalise);
        responses = new float[2][mesh.size()][];
        for (int ear = 0; ear < 2; ear++) {
            for (int point = 0; point < mesh.size(); point++) {
                responses[ear][point] = analysis.taps(
                        EarAnalysis.turned(
                                analysis.minimumPhase(times(powers[ear][point], correction)), phases[ear][point]),
                        taps);
            }
        }
        diffuse = analysis.taps(analysis.minimumPhase(times(allAround, correction)), taps);
        diffusePower = times(allAround, correction);
    }

    /** The taps of least delay that give a power in each of {@link EarAnalysis#BINS}. They have the same onset. */
    float[] tapsFor(double[] power, int count) {
        return analysis.taps(analysis.minimumPhase(power), count);
    }

    private static double[] correction(double[] allAround, double[] ahead, boolean equalise) throws IOException {
        if (!(mean(ahead) > 1e-30)) {
            throw new IOException("its responses from straight ahead are silent");
        }
        double least = mean(allAround) / MAX_BOOST;
        double[] correction = Arrays.stream(allAround)
                .map(power -> equalise ? 1 / Math.max(power, least) : 1)
                .toArray();
        double level = mean(times(ahead, correction));
        return Arrays.stream(correction).map(factor -> factor / level).toArray();
    }

    private double[] meanPower(double[][][] powers, List<Vector3dc> directions) {
        double[] sum = new double[EarAnalysis.BINS];
        double[] weights = new double[3];
        for (Vector3dc direction : directions) {
            int triangle = mesh.locate(direction, 0, weights);
            for (int which = 0; which < 3; which++) {
                for (double[][] ear : powers) {
                    add(ear[mesh.corner(triangle, which)], weights[which] / (2 * directions.size()), sum);
                }
            }
        }
        return sum;
    }

    private static void add(double[] power, double weight, double[] sum) {
        for (int bin = 0; bin < sum.length; bin++) {
            sum[bin] += weight * power[bin];
        }
    }

    private static double[] times(double[] power, double[] factors) {
        double[] product = new double[power.length];
        Arrays.setAll(product, bin -> power[bin] * factors[bin]);
        return product;
    }

    private static double mean(double[] power) {
        return Arrays.stream(power).average().orElse(0);
    }
}
