package orthant.jobs.plan.problem;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Step;

/** The arrivals from outside that can reach some part of a network, through the cycle. */
public final class Demand {
    private final List<Source> sources;

    /** Takes the streams of the scope's class whose customers can come to its station; all, if that leaves none. */
    public Demand(Network network, Scope scope) {
        Set<Integer> classes = network.steps().stream()
                .filter(step -> scope.station() == null
                        || network.stationOf(step).name().equals(scope.station()))
                .map(Step::customerClass)
                .filter(k -> scope.customerClass() == null
                        || scope.customerClass().equals(network.classes().get(k).name()))
                .collect(Collectors.toSet());
        List<Source> reaching = network.sources().stream()
                .filter(source -> classes.contains(source.customerClass()))
                .toList();
        sources = reaching.isEmpty() ? network.sources() : reaching;
    }

    /** Returns their rate at a time, over their mean rate. It is 1 in a closed network. */
    public double factorAt(double time) {
        double now = 0;
        double mean = 0;
        for (Source source : sources) {
            Arrivals arrivals = source.arrivals();
            Arrivals.Profile profile = arrivals.profile();
            double rate = arrivals.eventRate() * arrivals.batch().mean();
            mean += rate;
            now += profile == null
                    ? rate
                    : rate
                            * profile.factors().get((int) (time
                                    / profile.period()
                                    % 1
                                    * profile.factors().size()))
                            / profile.meanFactor();
        }
        return mean == 0 ? 1 : now / mean;
    }
}
