package orthant.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The factor on each step's service, if every service started at the moment that its customer entered. */
final class ProfiledWork {
    private static final int MOST_REPEATS = 1_000;

    private ProfiledWork() {}

    static double[] factorsAt(List<Step> steps, double time) {
        return steps.stream()
                .map(Step::serviceProfile)
                .mapToDouble(profile -> profile == null ? 1 : profile.factorAt(time))
                .toArray();
    }

    /** Weights each part of a service profile by the flows that each source, on its own, brings then. */
    static double[] meanFactors(List<Step> steps, List<Source> sources, Function<Source, double[]> flowsOf) {
        double[] factors = new double[steps.size()];
        double[] flows = new double[steps.size()];
        if (steps.stream().anyMatch(step -> step.serviceProfile() != null)) {
            for (Source source : sources) {
                double[] own = flowsOf.apply(source);
                for (int s = 0; s < own.length; s++) {
                    Arrivals.Profile service = steps.get(s).serviceProfile();
                    if (service != null && own[s] > 0) {
                        factors[s] +=
                                own[s] * weighted(service, source.arrivals().profile());
                        flows[s] += own[s];
                    }
                }
            }
        }
        Arrays.setAll(factors, s -> flows[s] > 0 ? factors[s] / flows[s] : 1);
        return factors;
    }

    /** Cycles of which neither is a multiple of the other are taken to meet in every phase alike. */
    private static double weighted(Arrivals.Profile service, Arrivals.@Nullable Profile arrivals) {
        if (arrivals == null) {
            return service.meanFactor();
        }
        double length = Math.max(service.period(), arrivals.period());
        double repeats = length / Math.min(service.period(), arrivals.period());
        if (repeats > MOST_REPEATS || Math.abs(repeats - Math.rint(repeats)) > 1e-9 * repeats) {
            return service.meanFactor();
        }
        double sum = 0;
        for (double from = 0; from < length * (1 - 1e-12); ) {
            double to = Math.min(nextChange(service, from), nextChange(arrivals, from));
            sum += (to - from) * service.factorAt((from + to) / 2) * arrivals.factorAt((from + to) / 2);
            from = to;
        }
        return sum / length / arrivals.meanFactor();
    }

    private static double nextChange(Arrivals.Profile profile, double time) {
        double part = profile.period() / profile.factors().size();
        return part * (Math.floor(time / part + 1e-6) + 1);
    }
}
