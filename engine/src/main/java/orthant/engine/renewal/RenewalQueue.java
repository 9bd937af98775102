package orthant.engine.renewal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/** A station that is a GI/G/c queue on its own: one stream from outside brings all its customers, one at a time. */
public record RenewalQueue(Law gap, Law service, int servers) {
    /** Returns the station as such a queue, if it is one, with no feature that would change its waits. */
    public static Optional<RenewalQueue> at(Network network, int index) {
        Station station = network.stations().get(index);
        int[] steps = Arrays.stream(network.stepsAt(index))
                .filter(s -> network.traffic().visits(s) > 0)
                .toArray();
        if (steps.length != 1 || !isPlain(station) || network.traffic().outside(steps[0]) == 0) {
            return Optional.empty();
        }
        int only = steps[0];
        Step step = network.steps().get(only);
        List<Source> sources = network.sources().stream()
                .filter(source -> source.entries().stream().anyMatch(entry -> entry.step() == only))
                .toList();
        boolean fedInside = network.steps().stream()
                .anyMatch(from -> from.branches().stream().anyMatch(branch -> branch.target() == only));
        Source source = sources.get(0);
        boolean renewal = sources.size() == 1
                && source.entries().equals(List.of(new Source.Entry(only, 1)))
                && source.arrivals().batch().isSingle()
                && source.arrivals().profile() == null;
        return renewal && !fedInside && step.patience() == null && !step.rotates() && step.measured() == null
                ? Optional.of(new RenewalQueue(source.arrivals().gap(), step.service(), station.servers()))
                : Optional.empty();
    }

    /** With one step there is one priority, so every discipline but sharing serves in order of arrival. */
    private static boolean isPlain(Station station) {
        return !station.isDelay()
                && station.discipline() != Station.Discipline.SHARING
                && station.capacity() == Station.UNLIMITED
                && station.breakdowns() == null
                && station.shifts() == null;
    }

    public boolean neverWaits() {
        return GiG1.neverWaits(gap, service, servers);
    }
}
