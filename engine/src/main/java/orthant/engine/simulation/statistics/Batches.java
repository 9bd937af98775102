package orthant.engine.simulation.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.numerics.Vectors;

/** The sums of consecutive stretches of a run. When it is full, neighbours merge, so a longer run needs no more memory. */
public final class Batches {
    /** One stretch: its collectors' cells, its controls, the events that it took, and the sample path that it starts on. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Batch(double[] cells, double[] controls, long events, int path) {}

    private final List<Batch> batches = new ArrayList<>();
    private long events;

    public void add(Batch batch) {
        batches.add(batch);
        events += batch.events();
    }

    public int size() {
        return batches.size();
    }

    public long paths() {
        return batches.stream().mapToInt(Batch::path).distinct().count();
    }

    public long events() {
        return events;
    }

    /** Returns the batches so far, sharing their cells, for estimates that use no controls. */
    public Batches withoutControls() {
        Batches plain = new Batches();
        batches.forEach(batch -> plain.add(new Batch(batch.cells(), new double[0], batch.events(), batch.path())));
        return plain;
    }

    /** Tells whether one of so many groups of batches starts on the same sample path as the group before it. */
    public boolean continues(int group, int groups) {
        return batches.get(group * size() / groups).path()
                == batches.get((group - 1) * size() / groups).path();
    }

    /** Merges an even number of batches in pairs. */
    public void halve() {
        int half = batches.size() / 2;
        for (int b = 0; b < half; b++) {
            Batch first = batches.get(2 * b);
            Batch second = batches.get(2 * b + 1);
            Vectors.add(first.cells(), 1, second.cells());
            Vectors.add(first.controls(), 1, second.controls());
            batches.set(b, new Batch(first.cells(), first.controls(), first.events() + second.events(), first.path()));
        }
        batches.subList(half, batches.size()).clear();
    }

    /** Returns, for each batch, the sum of some cells of a collector. */
    public double[] series(int offset, BatchCell... cells) {
        double[] series = new double[batches.size()];
        for (int b = 0; b < series.length; b++) {
            for (BatchCell cell : cells) {
                series[b] += batches.get(b).cells()[cell.at(offset)];
            }
        }
        return series;
    }

    /** Returns, for each batch, the sum of the cells from one place up to another. */
    public double[] series(int from, int to) {
        double[] series = new double[batches.size()];
        for (int b = 0; b < series.length; b++) {
            double[] cells = batches.get(b).cells();
            for (int cell = from; cell < to; cell++) {
                series[b] += cells[cell];
            }
        }
        return series;
    }

    /** Returns the first controls, as many as there are batches to fit them on. */
    List<double[]> controls(int batchesEach) {
        int count = batches.isEmpty() ? 0 : Math.min(batches.get(0).controls().length, batches.size() / batchesEach);
        return IntStream.range(0, count)
                .mapToObj(k -> batches.stream()
                        .mapToDouble(batch -> batch.controls()[k])
                        .toArray())
                .toList();
    }
}
