package orthant.engine.simulation.statistics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.stream.IntStream;
import orthant.engine.method.Figure;
import orthant.engine.numerics.Vectors;

/**
 * Reads quantiles from a histogram. The interval is that of the share beyond the quantile, turned into times (Woodruff
 * 1952) and widened to whole bins, so that it holds where the law has an atom.
 */
public final class Quantiles {
    /** The separate stretches of the run in which a tail must have been seen. */
    private static final int FEWEST_EXCURSIONS = 4;

    private final Histogram histogram;
    private final Batches batches;
    private final ConfidenceIntervals intervals;
    private final int from;
    private final int to;
    private final double[] cumulative;
    private final double[] all;
    private final double[] zoneCounts;
    private final double total;

    /** The histogram's zones are the cells of each batch from one place up to another. */
    public Quantiles(Histogram histogram, Batches batches, ConfidenceIntervals intervals, int from, int to) {
        this.histogram = histogram;
        this.batches = batches;
        this.intervals = intervals;
        this.from = from;
        this.to = to;
        cumulative = histogram.cumulative();
        all = batches.series(from, to);
        total = RatioEstimate.sum(all);
        zoneCounts = IntStream.range(from, to)
                .mapToDouble(cell -> RatioEstimate.sum(batches.series(cell, cell + 1)))
                .toArray();
    }

    /** Returns the quantile, unless the run saw too few times beyond it to bound it. */
    public Optional<Figure> at(double chance) {
        return total * Math.min(chance, 1 - chance) < 10
                ? Optional.empty()
                : shareBelow(chance).flatMap(below -> at(chance, below));
    }

    private Optional<Figure> at(double chance, Figure below) {
        double low = moved(chance, ConfidenceIntervals.upper(below));
        double high = moved(chance, ConfidenceIntervals.lower(below));
        if (total * (1 - high) < 1) {
            return Optional.empty();
        }
        int lowBin = Histogram.binAt(cumulative, low);
        int highBin = Histogram.binAt(cumulative, high);
        double lower = histogram.edge(lowBin);
        double upper = histogram.edge(highBin + 1);
        if (lowBin == highBin) {
            return Optional.of(ConfidenceIntervals.figure(roundest(lower, upper), lower, upper));
        }
        double middle = moved(chance, below.value());
        double value = timeAt(middle);
        // A sample's far tail is too short more often than not, so the slope below the value is carried on above it.
        double stretch = Math.log((1 - middle) / (1 - high)) / Math.log((1 - low) / (1 - middle));
        double carried = stretch > 0 && stretch < 10 ? value + stretch * (value - timeAt(low)) : value;
        return Optional.of(ConfidenceIntervals.figure(value, lower, Math.max(upper, carried)));
    }

    /** If the true share below the sample's quantile is as given, the true quantile is the sample's at this chance. */
    private static double moved(double chance, double share) {
        double odds = chance / (1 - chance);
        return 1 / (1 + share / (1 - share) / (odds * odds));
    }

    /** Estimates the share below the sample's quantile, from the zones below it and a part of the zone that holds it. */
    private Optional<Figure> shareBelow(double chance) {
        int zone = 0;
        double wanted = chance * total;
        while (zone < zoneCounts.length - 1 && zoneCounts[zone] < wanted) {
            wanted -= zoneCounts[zone++];
        }
        double part = Math.min(1, wanted / zoneCounts[zone]);
        double unseen = zoneCounts[zone] * part * (1 - part) / (total * total);
        boolean upperTail = chance > 0.5;
        double[] tail = upperTail ? batches.series(from + zone + 1, to) : batches.series(from, from + zone);
        Vectors.add(tail, upperTail ? 1 - part : part, batches.series(from + zone, from + zone + 1));
        if (RatioEstimate.occupied(tail, RatioEstimate.GROUPS) < FEWEST_EXCURSIONS) {
            return Optional.empty();
        }
        Figure share = intervals.smallShare(tail, all, () -> total, unseen);
        return Optional.of(upperTail ? ConfidenceIntervals.complement(share) : share);
    }

    private double timeAt(double chance) {
        int bin = Histogram.binAt(cumulative, chance);
        double before = bin == 0 ? 0 : cumulative[bin - 1];
        double part = bin == 0 ? 0 : (chance * cumulative[cumulative.length - 1] - before) / (cumulative[bin] - before);
        return histogram.edge(bin) + Math.max(0, part) * (histogram.edge(bin + 1) - histogram.edge(bin));
    }

    /** A bin that holds a whole interval most likely holds an atom, such as a constant service time or a wait of 0. */
    private static double roundest(double lower, double upper) {
        if (lower == 0) {
            return 0;
        }
        for (int digits = 1; ; digits++) {
            double rounded = new BigDecimal((lower + upper) / 2)
                    .round(new MathContext(digits))
                    .doubleValue();
            if (rounded >= lower && rounded <= upper) {
                return rounded;
            }
        }
    }
}
