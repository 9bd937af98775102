package orthant.engine.simulation;

import java.util.stream.Collectors;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;

/** Ends a run that can give no numbers. */
final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;

    Halt(Status status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    Outcome outcome() {
        return Outcome.without(status, String.valueOf(getMessage()));
    }

    static Halt deadlock(Simulator simulator) {
        String names = simulator.deadlocked().stream()
                .map(room -> "'" + room.station.name() + "'")
                .sorted()
                .collect(Collectors.joining(", "));
        return new Halt(
                Status.UNSTABLE,
                "deadlock: stations " + names + " are full, and their servers are all held by customers who wait for"
                        + " room at another of them; give one of them unlimited room, or let it turn customers away");
    }
}
