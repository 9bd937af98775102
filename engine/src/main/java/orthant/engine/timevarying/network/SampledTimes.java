package orthant.engine.timevarying.network;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import orthant.engine.method.Metric;

/** The times of some sample customers, from which curves are read. */
final class SampledTimes {
    /** One customer's visit or trip, as it goes on. */
    static final class Customer {
        double waiting;
        double sojourn;

        /** The sum of the times until its services first started. */
        double delay;

        boolean admitted;
        boolean served;
    }

    /** A quantile needs so many customers on each side of it. */
    private static final int LEAST_BEYOND = 5;

    private final int size;
    private final double[] waits;
    private final double[] sojourns;
    private final double[] delaysOfServed;
    private final double[] sojournsOfServed;

    SampledTimes(List<Customer> customers) {
        size = customers.size();
        List<Customer> admitted = customers.stream().filter(one -> one.admitted).toList();
        List<Customer> served = customers.stream().filter(one -> one.served).toList();
        waits = sorted(admitted, one -> one.waiting);
        sojourns = sorted(admitted, one -> one.sojourn);
        delaysOfServed = sorted(served, one -> one.delay);
        sojournsOfServed = served.size() == admitted.size() ? sojourns : sorted(served, one -> one.sojourn);
    }

    private static double[] sorted(List<Customer> customers, ToDoubleFunction<Customer> time) {
        double[] times = customers.stream().mapToDouble(time).toArray();
        Arrays.sort(times);
        return times;
    }

    /** Returns a curve's value at a point, unless the sample is too small for it. */
    OptionalDouble read(Metric metric, double point, boolean served) {
        if (metric.equals(Metric.SERVICE_LEVEL)) {
            return share(delaysOfServed, point, size);
        }
        boolean ofWait = metric.equals(Metric.WAIT_CDF) || metric.equals(Metric.WAIT_QUANTILE);
        double[] times = ofWait ? waits : served ? sojournsOfServed : sojourns;
        if (!metric.isQuantile()) {
            return share(times, point, times.length);
        }
        return times.length * Math.min(point, 1 - point) < LEAST_BEYOND
                ? OptionalDouble.empty()
                : OptionalDouble.of(times[(int) (point * times.length)]);
    }

    private static OptionalDouble share(double[] sorted, double limit, int among) {
        int within = 0;
        for (int span = Integer.highestOneBit(sorted.length); span > 0; span /= 2) {
            within += within + span <= sorted.length && sorted[within + span - 1] <= limit ? span : 0;
        }
        return among == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) within / among);
    }
}
