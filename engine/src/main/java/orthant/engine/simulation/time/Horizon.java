package orthant.engine.simulation.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.method.Options;
import orthant.engine.model.ModelException;
import orthant.engine.model.Network;
import orthant.engine.model.Station;

/**
 * Where a run from time 0 stops its arrivals, and who then serves the customers who are left.
 *
 * @param start where in the cycle of shifts and profiles the run begins
 * @param time the run's length; infinite for a run to the steady state
 * @param keepsStaff whether the last shift stays until all have left; otherwise the shifts go on in their cycle
 */
public record Horizon(double start, double time, boolean keepsStaff) {
    public static final Horizon NONE = new Horizon(0, Double.POSITIVE_INFINITY, false);

    private static final String AFTER = "after_horizon";
    private static final String KEEP = "keep_staff";
    private static final List<String> RULES = List.of("next_shifts", KEEP);

    public static Horizon read(Options options) {
        Optional<Double> time = options.optionalNumber("horizon", 1e-30, 1e30);
        // Options in force are part of a stored outcome's key, so this one is among them only where it is given.
        boolean given = options.optionalText(AFTER).isPresent();
        if (given && time.isEmpty()) {
            throw new ModelException(AFTER + " needs a horizon", AFTER);
        }
        Optional<Double> start = options.optionalNumber("start", 0, 1e30);
        if (start.isPresent() && time.isEmpty()) {
            throw new ModelException("start needs a horizon", "start");
        }
        boolean keeps = given && options.choice(AFTER, KEEP, RULES).equals(KEEP);
        return time.map(end -> new Horizon(start.orElse(0.0), end, keeps)).orElse(NONE);
    }

    public boolean isFinite() {
        return Double.isFinite(time);
    }

    /** Throws {@link ModelException} if a station's last shift, which is to stay, has nobody in it. */
    public void check(Network network) {
        Optional<Station> closed =
                rostered(network).filter(station -> lastShift(station) == 0).findFirst();
        if (keepsStaff && closed.isPresent()) {
            throw new ModelException(
                    "station '" + closed.get().name() + "' has no server on duty at the horizon, so under " + KEEP
                            + " its queue would never clear; end the horizon with its last staffed shift",
                    AFTER);
        }
    }

    /** Returns the parts of a period that the run meets. */
    public IntStream parts(Periods periods) {
        double first = Math.floor(start / periods.partLength() + 1e-9);
        double count = Math.min(periods.parts(), Math.ceil((start + time) / periods.partLength() - 1e-9) - first);
        return IntStream.range(0, (int) count).map(i -> (int) ((first + i) % periods.parts()));
    }

    /** Says how the start and the end of the run were treated, where the model makes that matter. */
    public List<String> notes(Network network) {
        List<String> notes = new ArrayList<>();
        notes.add(
                "those still inside at the horizon are followed until they leave, with no more arrivals, and count in the waits and sojourns");
        if (start > 0 && Periods.patterns(network).isEmpty()) {
            notes.add("start has no effect, because nothing in the model follows a cycle");
        }
        if (!keepsStaff) {
            rostered(network)
                    .findFirst()
                    .ifPresent(station -> notes.add("after the horizon the shifts go on in their cycle, so at station '"
                            + station.name() + "' the next shifts clear what is left; with " + AFTER + ": " + KEEP
                            + " the last shift stays until all have left"));
        } else if (rostered(network).findAny().isEmpty()) {
            notes.add(AFTER + " has no effect, because no station has shifts");
        }
        if (network.stations().stream().anyMatch(station -> station.initial() > 0)) {
            notes.add(
                    network.sources().isEmpty()
                            ? "nobody arrives, so the waits and sojourns are those of the initial customers, from time 0"
                            : "the initial customers count in the numbers present, but are no arrivals: waits, sojourns and shares of customers leave out their trips and their first visits");
        }
        return notes;
    }

    private static Stream<Station> rostered(Network network) {
        return network.steps().stream().map(network::stationOf).distinct().filter(station -> station.shifts() != null);
    }

    private int lastShift(Station station) {
        Station.Shifts shifts = station.shifts();
        if (shifts == null || !isFinite()) {
            return station.servers();
        }
        int parts = shifts.servers().size();
        double begun = Math.ceil((start + time) / shifts.period() * parts * (1 - 1e-11));
        return shifts.servers().get((int) ((begun - 1) % parts));
    }
}
