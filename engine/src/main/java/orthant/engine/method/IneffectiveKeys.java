package orthant.engine.method;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import orthant.engine.model.Branch;
import orthant.engine.model.Chain;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.text.Findings;

/**
 * Names the keys of a model that cannot affect the answer. They are legal, for a study that varies what makes them
 * matter, but are more often a slip.
 */
final class IneffectiveKeys {
    /** The features under which the rules about stations are known to be true. */
    private static final Set<Feature> UNDERSTOOD = EnumSet.of(
            Feature.NETWORK,
            Feature.DELAY,
            Feature.PRIORITY,
            Feature.PREEMPTIVE,
            Feature.SHARING,
            Feature.CAPACITY,
            Feature.BLOCKING,
            Feature.BREAKDOWNS,
            Feature.SHIFTS,
            Feature.PATIENCE,
            Feature.POPULATION,
            Feature.BATCH,
            Feature.PROFILE,
            Feature.LINKED_ARRIVALS,
            Feature.ROTATION,
            Feature.LINKED_ROUTING,
            Feature.MEASURED);

    private static final String IDLE_RANKS = "the classes' priority has no effect, because %s";
    private static final String NONE_RANKED = "no station has discipline: priority or preemptive";

    private final Network network;
    private final Findings findings;
    private final BitSet fed = new BitSet();

    /** Whether some station has a queue that it serves by unequal ranks. */
    private boolean ranksMatter;

    private IneffectiveKeys(Network network, Findings findings) {
        this.network = network;
        this.findings = findings;
        for (Step step : network.steps()) {
            for (Branch branch : step.branches()) {
                if (!branch.exits()) {
                    fed.set(network.steps().get(branch.target()).station());
                }
            }
        }
    }

    static List<String> of(Model model, boolean longRun) {
        Findings findings = new Findings();
        if (model instanceof Chain chain) {
            Stream.concat(chain.target().stream(), chain.cut().stream())
                    .filter(state -> chain.rates().containsKey(state)
                            && !chain.rates().get(state).isEmpty())
                    .forEach(state -> findings.add(
                            "the rates out of %s have no effect, because the chain stops there", "'" + state + "'"));
        }
        if (!(model instanceof Network network)) {
            return findings.sentences();
        }
        for (Station station : network.stations()) {
            if (longRun && station.initial() > 0) {
                findings.add(
                        "initial at station %s has no effect on long-run figures; simulation with a horizon, and fluid, start from it",
                        place(station));
            }
        }
        if (Feature.within(network, UNDERSTOOD)) {
            new IneffectiveKeys(network, findings).checkStations();
        } else if (network.classes().stream()
                                .map(CustomerClass::priority)
                                .distinct()
                                .count()
                        > 1
                && network.stations().stream().noneMatch(IneffectiveKeys::isRanked)) {
            findings.add(IDLE_RANKS, NONE_RANKED);
        }
        IneffectiveRules.check(network, findings);
        return Stream.concat(network.unused().stream(), findings.sentences().stream())
                .toList();
    }

    private void checkStations() {
        boolean ranked = false;
        for (int j = 0; j < network.stations().size(); j++) {
            List<Step> here = Arrays.stream(network.stepsAt(j))
                    .mapToObj(network.steps()::get)
                    .toList();
            Station station = network.stations().get(j);
            ranked |= isRanked(station);
            if (!here.isEmpty()) {
                checkRoom(station, here, fed.get(j));
                checkQueue(station, here);
            }
        }
        if (!ranksMatter
                && network.classes().stream().anyMatch(customers -> customers.priority() != CustomerClass.LAST)) {
            findings.add(
                    IDLE_RANKS,
                    ranked ? "no queue with discipline: priority or preemptive ever holds two ranks" : NONE_RANKED);
        }
    }

    private void checkRoom(Station station, List<Step> here, boolean isFed) {
        if (station.capacity() != Station.UNLIMITED && mostComing(here) <= station.capacity()) {
            findings.add(
                    "capacity at station %s has no effect, because it has room for the whole population",
                    place(station));
        } else if (station.blocks() && !isFed) {
            findings.add(
                    "when_full: block at station %s has no effect, because only arrivals from outside come there, and they are lost",
                    place(station));
        }
    }

    private void checkQueue(Station station, List<Step> here) {
        String noQueue = whyNobodyWaits(station, here);
        String discipline = "discipline: " + station.discipline().name().toLowerCase(Locale.ROOT)
                + " at station %s has no effect, because ";
        if (!noQueue.isEmpty()) {
            if (station.discipline() != Station.Discipline.FIFO) {
                findings.add(discipline + noQueue, place(station));
            }
            for (Step step : here) {
                Patience patience = step.patience();
                if (patience != null && !patience.inService()) {
                    findings.add(
                            "patience at station %s has no effect without in_service: true, because " + noQueue,
                            place(station));
                }
            }
        } else if (isRanked(station)) {
            if (classes(here).map(CustomerClass::priority).distinct().count() > 1) {
                ranksMatter = true;
            } else {
                findings.add(discipline + "all who come there have the same priority", place(station));
            }
        }
    }

    /** Returns the reason why everybody present always has a server, or nothing if some may not. */
    private String whyNobodyWaits(Station station, List<Step> here) {
        if (station.isDelay()) {
            return "it is a pure delay, where nobody waits";
        }
        Station.Shifts shifts = station.shifts();
        int fewest = shifts == null ? station.servers() : Collections.min(shifts.servers());
        if (station.capacity() <= fewest) {
            return "its capacity leaves no room to wait, and a newcomer who finds it full displaces nobody";
        }
        return mostComing(here) <= fewest ? "it has a server for each of the population" : "";
    }

    /** Returns the most customers who could ever be present: the closed classes' populations, or infinity. */
    private double mostComing(List<Step> here) {
        return classes(here)
                .mapToDouble(customers -> customers.isClosed() ? customers.population() : Double.POSITIVE_INFINITY)
                .sum();
    }

    private Stream<CustomerClass> classes(List<Step> here) {
        return here.stream().map(Step::customerClass).distinct().map(network.classes()::get);
    }

    static boolean isRanked(Station station) {
        return station.discipline() == Station.Discipline.PRIORITY
                || station.discipline() == Station.Discipline.PREEMPTIVE;
    }

    private static String place(Station station) {
        return "'" + station.name() + "'";
    }
}
