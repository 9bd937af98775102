package orthant.engine.exact;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.model.StepRules;
import orthant.engine.queueing.Distribution;

/** Two whole models with one Poisson stream whose means are known: a fork to two like queues, and the retrial queue. */
final class ForkAndRetrial {
    private static final Set<Feature> FORK = Set.of(Feature.NETWORK, Feature.DELAY, Feature.FORK);
    private static final Set<Feature> RETRIAL = Set.of(Feature.NETWORK, Feature.DELAY, Feature.CAPACITY, Feature.RETRY);

    private final Network network;
    private final Step entry;
    private final double rate;

    private ForkAndRetrial(Network network) {
        this.network = network;
        int first = network.sources().get(0).entries().get(0).step();
        entry = network.steps().get(first);
        rate = network.traffic().outside(first);
    }

    /** Returns the rows, if the model is one of the two and is stable. */
    static Optional<List<Estimate>> rows(Network network) {
        if (network.sources().size() != 1
                || !Distribution.isExponential(
                        network.sources().get(0).arrivals().gap())) {
            return Optional.empty();
        }
        ForkAndRetrial model = new ForkAndRetrial(network);
        return Feature.within(network, FORK)
                ? model.fork()
                : Feature.within(network, RETRIAL) ? model.retrial() : Optional.empty();
    }

    /** Nelson and Tantawi 1988: the later of the two tasks takes (12 - load) / 8 times the sojourn of one. */
    private Optional<List<Estimate>> fork() {
        StepRules.Fork fork = entry.rules().fork();
        if (fork == null
                || fork.waitFor() < 2
                || fork.tasks().size() != 2
                || network.steps().size() != 3) {
            return Optional.empty();
        }
        Step one = network.steps().get(fork.tasks().get(0).step());
        Step other = network.steps().get(fork.tasks().get(1).step());
        double load = rate * one.service().mean();
        if (!network.stationOf(entry).isDelay()
                || entry.exitShare() < 1
                || fork.tasks().stream().anyMatch(task -> task.amount() != 1)
                || one.station() == other.station()
                || !VisitedStation.sameExponential(one.service(), other.service())
                || Stream.of(one, other)
                        .anyMatch(
                                task -> !isLastAtOneServer(task) || task.rules().fork() != null)
                || load >= 1 - 1e-9) {
            return Optional.empty();
        }
        double task = one.service().mean() / (1 - load);
        return Optional.of(Stream.of(
                        endToEnd(entry.service().mean() + (12 - load) / 8 * task),
                        server(one, task),
                        server(other, task))
                .flatMap(rows -> rows)
                .toList());
    }

    /** The M/G/1 retrial queue (Falin and Templeton 1997): all who find the server busy try again after an exponential pause. */
    private Optional<List<Estimate>> retrial() {
        List<StepRules.Onward> again = entry.rules().ifFull();
        if (again.size() != 1 || network.steps().size() != 2) {
            return Optional.empty();
        }
        Step pause = network.steps().get(again.get(0).step());
        Station orbit = network.stationOf(pause);
        Law service = entry.service();
        double load = rate * service.mean();
        if (again.get(0).amount() != 1
                || entry.rules().maxTries() > 0
                || !isLastAtOneServer(entry)
                || network.stationOf(entry).capacity() != 1
                || !orbit.isDelay()
                || orbit.capacity() != Station.UNLIMITED
                || !Distribution.isExponential(pause.service())
                || pause.branches().size() != 1
                || pause.exitShare() > 0
                || load >= 1 - 1e-9) {
            return Optional.empty();
        }
        double pausing = rate
                * (service.secondMoment() / 2 + service.mean() * pause.service().mean())
                / (1 - load);
        return Optional.of(Stream.of(
                        endToEnd(pausing + service.mean()),
                        server(entry, service.mean()),
                        at(
                                pause.station(),
                                rate * pausing / pause.service().mean(),
                                pause.service().mean()))
                .flatMap(rows -> rows)
                .toList());
    }

    private boolean isLastAtOneServer(Step step) {
        return network.stationOf(step).servers() == 1 && step.exitShare() == 1;
    }

    private Stream<Estimate> endToEnd(double sojourn) {
        return at(-1, rate, sojourn);
    }

    private Stream<Estimate> server(Step step, double sojourn) {
        double service = step.service().mean();
        return Stream.concat(
                at(step.station(), rate, sojourn),
                scopes(step.station())
                        .flatMap(scope -> Stream.of(
                                row(Metric.UTILIZATION, scope, rate * service),
                                row(Metric.MEAN_WAIT, scope, sojourn - service),
                                row(Metric.MEAN_QUEUE, scope, rate * (sojourn - service)))));
    }

    private Stream<Estimate> at(int station, double flow, double sojourn) {
        return scopes(station)
                .flatMap(scope -> Stream.of(
                        row(Metric.THROUGHPUT, scope, flow),
                        row(Metric.MEAN_NUMBER, scope, flow * sojourn),
                        row(Metric.MEAN_SOJOURN, scope, sojourn)));
    }

    private Stream<Scope> scopes(int station) {
        return Section.of(network).stream()
                .filter(section -> section.station() == station)
                .map(Section::scope);
    }

    private static Estimate row(Metric metric, Scope scope, double value) {
        return new Estimate(metric, scope, Figure.exact(value));
    }
}
