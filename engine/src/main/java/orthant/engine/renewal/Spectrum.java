package orthant.engine.renewal;

/** The discrete Fourier transform of a real sequence: entry k is the sum of x[j] exp(2 pi i j k / size). */
final class Spectrum {
    final double[] real;
    final double[] imaginary;

    /** The powers of exp(2 pi i / size), over the upper half of the unit circle. */
    static final class Circle {
        final double[] cos;
        final double[] sin;

        /** The size is a power of 2, and at least 4. */
        Circle(int size) {
            cos = new double[size / 2 + 1];
            sin = new double[size / 2 + 1];
            for (int k = 0; k <= size / 4; k++) {
                double value = Math.sin(2 * Math.PI * k / size);
                sin[k] = value;
                sin[size / 2 - k] = value;
                cos[size / 4 - k] = value;
                cos[size / 4 + k] = -value;
            }
        }

        int size() {
            return 2 * (cos.length - 1);
        }
    }

    private final Circle circle;

    /**
     * Transforms the values, padded with zeros to the circle's size. Only the entries up to half the size are kept. The even
     * and odd values are transformed together, as the two parts of one complex sequence of half the length.
     */
    Spectrum(Circle circle, double[] values) {
        this.circle = circle;
        int half = circle.size() / 2;
        real = new double[half + 1];
        imaginary = new double[half + 1];
        for (int j = 0; j < Math.min(values.length, 2 * half); j++) {
            ((j & 1) == 0 ? real : imaginary)[j >> 1] = values[j];
        }
        transform(real, imaginary);
        set(half, real[0], imaginary[0]);
        untangle(1);
    }

    /** Turns the packed sequence's transform into the real one's, or with the sign -1 back again. */
    private void untangle(int sign) {
        int half = entries() - 1;
        for (int k = 0; k <= half / 2; k++) {
            int mirror = half - k;
            double evenRe = (real[k] + real[mirror]) / 2;
            double evenIm = (imaginary[k] - imaginary[mirror]) / 2;
            double oddRe = (imaginary[k] + imaginary[mirror]) / 2;
            double oddIm = (real[mirror] - real[k]) / 2;
            double turnedRe = sign * circle.cos[k] * oddRe - circle.sin[k] * oddIm;
            double turnedIm = sign * circle.cos[k] * oddIm + circle.sin[k] * oddRe;
            set(k, evenRe + turnedRe, evenIm + turnedIm);
            set(mirror, evenRe - turnedRe, turnedIm - evenIm);
        }
    }

    /** Returns the number of entries that decide the others, which are their conjugates. */
    int entries() {
        return real.length;
    }

    void set(int k, double re, double im) {
        real[k] = re;
        imaginary[k] = im;
    }

    /** Multiplies by the other, which convolves the sequences, or by its conjugate, which correlates them. */
    Spectrum times(Spectrum other, boolean conjugate) {
        for (int k = 0; k < entries(); k++) {
            double re = other.real[k];
            double im = conjugate ? -other.imaginary[k] : other.imaginary[k];
            set(k, real[k] * re - imaginary[k] * im, real[k] * im + imaginary[k] * re);
        }
        return this;
    }

    /** Returns the sequence, and leaves this spectrum unusable. */
    double[] invert() {
        int half = entries() - 1;
        imaginary[0] = 0;
        imaginary[half] = 0;
        untangle(-1);
        transform(imaginary, real);
        double[] values = new double[2 * half];
        for (int j = 0; j < half; j++) {
            values[2 * j] = real[j] / half;
            values[2 * j + 1] = imaginary[j] / half;
        }
        return values;
    }

    /** Cooley and Tukey's algorithm, in place, on all entries but the last. With the two parts swapped it runs the other way round the circle. */
    private void transform(double[] re, double[] im) {
        int size = re.length - 1;
        for (int j = 0; j < size; j++) {
            int mirror = Integer.reverse(j) >>> (Integer.numberOfLeadingZeros(size) + 1);
            if (j < mirror) {
                swap(re, j, mirror);
                swap(im, j, mirror);
            }
        }
        for (int half = 1; half < size; half *= 2) {
            int stride = size / half;
            for (int start = 0; start < size; start += 2 * half) {
                for (int k = 0; k < half; k++) {
                    int low = start + k;
                    int high = low + half;
                    double turnedRe = re[high] * circle.cos[k * stride] - im[high] * circle.sin[k * stride];
                    double turnedIm = re[high] * circle.sin[k * stride] + im[high] * circle.cos[k * stride];
                    re[high] = re[low] - turnedRe;
                    im[high] = im[low] - turnedIm;
                    re[low] += turnedRe;
                    im[low] += turnedIm;
                }
            }
        }
    }

    private static void swap(double[] values, int i, int j) {
        double kept = values[i];
        values[i] = values[j];
        values[j] = kept;
    }
}
