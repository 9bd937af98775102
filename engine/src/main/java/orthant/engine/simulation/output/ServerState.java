package orthant.engine.simulation.output;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Network;
import orthant.engine.model.Setups;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.simulation.kernel.NetworkCompiler;

/** The states among which {@code time_share} divides a station's server time. */
public enum ServerState {
    WORKING,
    SETUP,
    BLOCKED,
    KEPT,
    DOWN,
    IDLE;

    /** Returns the states that a section's servers can be in. Only a whole station with servers has any. */
    static List<ServerState> of(Network network, Section section) {
        if (section.isEndToEnd() || section.steps().isEmpty()) {
            return List.of();
        }
        Station station = network.stations().get(section.station());
        if (station.isDelay() || !section.scope().equals(Scope.ofStation(station.name()))) {
            return List.of();
        }
        List<Step> steps = section.steps().stream().map(network.steps()::get).toList();
        return Stream.of(values())
                .filter(state -> switch (state) {
                    case WORKING, IDLE -> true;
                    case SETUP -> !station.setups().equals(Setups.NONE);
                    case BLOCKED ->
                        steps.stream()
                                .anyMatch(step -> !step.rules().alsoNeeds().isEmpty()
                                        || NetworkCompiler.mayBeBlocked(network, step));
                    case KEPT -> steps.stream().anyMatch(step -> step.rules().holdsServer());
                    case DOWN -> station.breakdowns() != null;
                })
                .toList();
    }

    String detail() {
        return "state=" + name().toLowerCase(Locale.ROOT);
    }
}
