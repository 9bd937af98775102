package orthant.engine.simulation;

import java.util.Arrays;
import java.util.Optional;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.StepRules;
import orthant.engine.simulation.experiment.InitialState;
import orthant.engine.text.Words;

/** The few combinations of covered features that the simulator does not run. */
public final class Unsupported {
    private Unsupported() {}

    public static Optional<String> objection(Network network, boolean usesInitial) {
        for (int j = 0; j < network.stations().size(); j++) {
            Station station = network.stations().get(j);
            String place = " at station '" + station.name() + "'";
            if (station.discipline() == Station.Discipline.SHARING
                    && station.breakdowns() != null
                    && !station.isDelay()
                    && network.stepsAt(j).length > 0) {
                return Optional.of("simulation does not cover breakdowns together with discipline: sharing" + place);
            }
            if (Arrays.stream(network.stepsAt(j))
                    .mapToObj(network.steps()::get)
                    .anyMatch(step -> step.serviceProfile() != null
                            && (network.batchingOf(step) != null
                                    || !step.rules().alsoNeeds().isEmpty()))) {
                return Optional.of(
                        "simulation does not cover a service time that varies through a cycle together with batch or also_needs"
                                + place);
            }
            if (mayLoseClosed(network, j)) {
                return Optional.of("a closed class never leaves, but could be turned away" + place
                        + "; give that station when_full: block, or more room");
            }
            if (usesInitial && station.initial() != Math.rint(station.initial())) {
                return Optional.of("simulation needs a whole number of initial customers, but there are "
                        + Words.number(station.initial()) + place);
            }
            if (usesInitial && station.initial() > 0 && InitialState.openSteps(network, j).length == 0) {
                return Optional.of("no open class has a step" + place
                        + ", so its initial customers have no way through the network");
            }
        }
        return Optional.empty();
    }

    private static boolean mayLoseClosed(Network network, int station) {
        Station place = network.stations().get(station);
        boolean balks = !place.balking().isEmpty();
        if (!balks && (place.capacity() == Station.UNLIMITED || place.blocks())) {
            return false;
        }
        long population = Arrays.stream(network.stepsAt(station))
                .filter(s -> !alwaysTriesAgain(network.steps().get(s).rules()))
                .map(s -> network.steps().get(s).customerClass())
                .distinct()
                .mapToLong(c -> network.classes().get(c).population())
                .sum();
        return population > place.capacity()
                || (population > 0 && (balks || InitialState.openSteps(network, station).length > 0));
    }

    private static boolean alwaysTriesAgain(StepRules rules) {
        return rules.maxTries() == 0
                && rules.ifFull().stream().mapToDouble(StepRules.Onward::amount).sum() > 1 - 1e-9;
    }
}
