package verse.system;

import java.awt.image.BufferedImage;

/** The pixels of one colour in a picture: how many, and where their middle is. */
record Patch(int pixels, double x, double y) {
    static Patch of(BufferedImage image, int rgb) {
        int count = 0;
        double sumX = 0;
        double sumY = 0;
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                if ((image.getRGB(x, y) & 0xffffff) == rgb) {
                    count++;
                    sumX += x;
                    sumY += y;
                }
            }
        }
        return new Patch(count, sumX / Math.max(1, count), sumY / Math.max(1, count));
    }
}
