package orthant.engine.timevarying.pool;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A vector over the whole numbers that is 0 outside one range. It does not change. */
final class Band {
    static final Band EMPTY = new Band(0, new double[0]);

    final int low;
    final double[] values;

    private Band(int low, double[] values) {
        this.low = low;
        this.values = values;
    }

    static Band point(int index) {
        return new Band(index, new double[] {1});
    }

    /** Copies the values, the first of which is at the index {@code low}, without the negligible ones at either end. */
    static Band trimmed(int low, double[] values, double negligible) {
        int from = 0;
        int to = values.length;
        while (from < to && Math.abs(values[from]) <= negligible) {
            from++;
        }
        while (to > from && Math.abs(values[to - 1]) <= negligible) {
            to--;
        }
        return from == to ? EMPTY : new Band(low + from, Arrays.copyOfRange(values, from, to));
    }

    static Band of(int low, int high, IntToDoubleFunction value, double negligible) {
        double[] values = new double[Math.max(0, high - low + 1)];
        Arrays.setAll(values, i -> value.applyAsDouble(low + i));
        return trimmed(low, values, negligible);
    }

    boolean isEmpty() {
        return values.length == 0;
    }

    int high() {
        return low + values.length - 1;
    }

    double at(int index) {
        return index < low || index > high() ? 0 : values[index - low];
    }

    double dot(IntToDoubleFunction weight) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i] * weight.applyAsDouble(low + i);
        }
        return sum;
    }

    /** Returns, for a law of the number present, the expected sum of a function over the places that are taken. */
    double overPlaces(Band function) {
        double taken = 0;
        double sum = 0;
        for (int place = high(); place >= Math.max(1, function.low) && !function.isEmpty(); place--) {
            taken += at(place);
            sum += taken * function.at(place);
        }
        return sum;
    }

    double sum() {
        return sumAbove(-1);
    }

    double sumAbove(double level) {
        double sum = 0;
        for (int i = values.length - 1; i >= 0 && low + i > level; i--) {
            sum += values[i];
        }
        return sum;
    }

    double largest() {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    Band plus(double factor, Band other) {
        if (other.isEmpty()) {
            return this;
        }
        int from = isEmpty() ? other.low : Math.min(low, other.low);
        double[] sum = new double[Math.max(high(), other.high()) - from + 1];
        System.arraycopy(values, 0, sum, isEmpty() ? 0 : low - from, values.length);
        for (int i = 0; i < other.values.length; i++) {
            sum[other.low - from + i] += factor * other.values[i];
        }
        return new Band(from, sum);
    }

    Band times(double factor) {
        return EMPTY.plus(factor, this);
    }

    Band shifted(int by) {
        return isEmpty() ? this : new Band(low + by, values);
    }

    /** Returns the entries above an index. */
    Band above(int index) {
        if (index >= high()) {
            return EMPTY;
        }
        return index < low ? this : new Band(index + 1, Arrays.copyOfRange(values, index + 1 - low, values.length));
    }

    /** Returns the entries up to an index. */
    Band upTo(int index) {
        if (index >= high()) {
            return this;
        }
        return index < low ? EMPTY : new Band(low, Arrays.copyOf(values, index + 1 - low));
    }

    /** Moves all that lies below the floor onto it. */
    Band lumped(int floor) {
        return floor <= low || isEmpty() ? this : above(floor).plus(upTo(floor).sum(), point(floor));
    }

    /** Returns Wasserstein's distance between two laws: the most by which their mean numbers above any level differ. */
    double distance(Band other) {
        double gap = 0;
        double distance = 0;
        for (int i = Math.max(high(), other.high()); i > Math.min(low, other.low); i--) {
            gap += at(i) - other.at(i);
            distance += Math.abs(gap);
        }
        return distance;
    }
}
