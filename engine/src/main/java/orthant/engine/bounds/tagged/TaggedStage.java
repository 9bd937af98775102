package orthant.engine.bounds.tagged;

/**
 * The states in which the tagged customer is at one step, and one jump among them: (5.6) of Melamed and Yadin (1984).
 * A row holds one count vector's states, by the services that must end before the tagged one's begins. Rates depend on
 * the vector alone, so a row is a weighted sum of a few other rows, and no matrix entry is stored for a single state.
 *
 * <p>A row's neighbour may be one shorter, and is read one cell on if the queue advances. The zero after each row
 * serves both cases, and a neighbour outside the truncation is a stretch of zeros at the start of the array.
 */
final class TaggedStage {
    /** The moves summed with a state's own mass in the first pass over a row, and in each further pass. */
    private static final int FIRST_PASS = 5;

    private static final int NEXT_PASS = 3;

    /** Setting up a pass costs about as much as this many states. */
    private static final int ROW_OVERHEAD = 5;

    private final int[] starts;
    private final int width;
    private final int[] neighbours;
    private final int[] patterns;
    private final double[] weights;
    private final int[] pooled;

    /**
     * Takes the tables.
     *
     * @param neighbours for each row and move, the cell that feeds the row's first
     * @param patterns for each row, where its weights begin
     * @param weights the chance of staying; of each move; and of each pooled move while the tagged one is in service
     * @param pooled the moves that are services at the tagged customer's own station, if it has several servers
     */
    TaggedStage(int[] starts, int width, int[] neighbours, int[] patterns, double[] weights, int[] pooled) {
        this.starts = starts;
        this.width = width;
        this.neighbours = neighbours;
        this.patterns = patterns;
        this.weights = weights;
        this.pooled = pooled;
    }

    /** Returns the moves of a plan, rounded up to whole passes. */
    static int width(StagePlan plan) {
        int beyond = Math.max(0, plan.moves().size() - FIRST_PASS);
        return FIRST_PASS + (beyond + NEXT_PASS - 1) / NEXT_PASS * NEXT_PASS;
    }

    static int rowBytes(StagePlan plan, int branches) {
        return 16 + 4 * (2 + width(plan) + branches);
    }

    static double patternBytes(StagePlan plan) {
        return 160
                + 4.0 * plan.stations().size()
                + 16.0 * (1 + width(plan) + plan.moves().size());
    }

    static double work(StagePlan plan, long rows, long states) {
        return (double) (states + ROW_OVERHEAD * rows) * (1 + width(plan));
    }

    long bytes() {
        return 4L * (starts.length + neighbours.length + patterns.length) + 8L * weights.length;
    }

    /** Moves the other customers once, and returns the mass that is then in this stage. */
    double jump(double[] from, double[] to) {
        double mass = 0;
        for (int row = 0; row < patterns.length; row++) {
            int start = starts[row];
            int length = starts[row + 1] - start - 1;
            int link = row * width;
            int weight = patterns[row];
            double sum = firstPass(from, to, start, length, link, weight);
            for (int move = FIRST_PASS; move < width; move += NEXT_PASS) {
                sum = nextPass(from, to, start, length, link + move, weight + 1 + move);
            }
            for (int i = 0; i < pooled.length; i++) {
                double served = weights[weight + 1 + width + i] * from[neighbours[link + pooled[i]] - 1];
                to[start] += served;
                sum += served;
            }
            mass += sum;
        }
        return mass;
    }

    private double firstPass(double[] from, double[] to, int start, int length, int link, int weight) {
        int a = neighbours[link];
        int b = neighbours[link + 1];
        int c = neighbours[link + 2];
        int d = neighbours[link + 3];
        int e = neighbours[link + 4];
        double stay = weights[weight];
        double wa = weights[weight + 1];
        double wb = weights[weight + 2];
        double wc = weights[weight + 3];
        double wd = weights[weight + 4];
        double we = weights[weight + 5];
        double sum = 0;
        for (int i = 0; i < length; i++) {
            double value = (stay * from[start + i] + wa * from[a + i])
                    + (wb * from[b + i] + wc * from[c + i])
                    + (wd * from[d + i] + we * from[e + i]);
            to[start + i] = value;
            sum += value;
        }
        return sum;
    }

    private double nextPass(double[] from, double[] to, int start, int length, int link, int weight) {
        int a = neighbours[link];
        int b = neighbours[link + 1];
        int c = neighbours[link + 2];
        double wa = weights[weight];
        double wb = weights[weight + 1];
        double wc = weights[weight + 2];
        double sum = 0;
        for (int i = 0; i < length; i++) {
            double value = (to[start + i] + wa * from[a + i]) + (wb * from[b + i] + wc * from[c + i]);
            to[start + i] = value;
            sum += value;
        }
        return sum;
    }
}
