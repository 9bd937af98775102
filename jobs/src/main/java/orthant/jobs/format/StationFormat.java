package orthant.jobs.format;

import java.util.List;
import java.util.regex.Pattern;
import orthant.engine.model.Law;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;
import orthant.jobs.yaml.Node;

/** The keys of a station. */
final class StationFormat {
    private static final Pattern INFINITE = Pattern.compile("(?i)infinite|infinity|\\.?inf|unlimited");

    private static final Shape<Integer> COUNT =
            Shape.numeric((node, values) -> INFINITE.matcher(node.text()).matches() && !values.hasParameter(node.text())
                    ? Station.UNLIMITED
                    : values.whole(node));

    private static final Shape<String> FULL_RULE = Shape.word("lose", "block");

    private static final Key<Law> UP = Key.required("up", LawFormat.LAW, "A server's working time between failures.");
    private static final Key<Law> REPAIR = Key.required("repair", LawFormat.LAW, "The time of a repair.");
    private static final Shape<Station.Breakdowns> BREAKDOWNS = Shape.of(
            "breakdowns",
            List.of(UP.alwaysHeldIn(Station.Breakdowns::up), REPAIR.alwaysHeldIn(Station.Breakdowns::repair)),
            (node, values) -> new Station.Breakdowns(UP.get(node, values), REPAIR.get(node, values)));

    private static final Key<Double> PERIOD =
            Key.required("period", Shape.TIME, "The time after which the shifts repeat.");
    private static final Key<List<Integer>> ON_DUTY =
            Key.required("servers", Shape.WHOLE.list(), "Servers on duty in each equal part of the period.");
    private static final Shape<Station.Shifts> ROSTER = Shape.of(
            "shifts",
            List.of(PERIOD.alwaysHeldIn(Station.Shifts::period), ON_DUTY.alwaysHeldIn(Station.Shifts::servers)),
            (node, values) -> new Station.Shifts(PERIOD.get(node, values), ON_DUTY.get(node, values)));

    private static final Key<Integer> SERVERS = Key.of(
                    "servers", COUNT, "A whole number, or infinite for a pure delay. Default 1.")
            .replacing("shifts");
    private static final Key<Station.Shifts> SHIFTS = Key.of(
                    "shifts", ROSTER, "In place of servers: those on duty through a period.")
            .replacing("servers", "shifts");

    /** Read and spelled in this order. A new key goes last, with {@link Key#heldIn}. */
    private static final List<Field.Settable<Station, Station, ?>> KEYS = List.of(
            SERVERS.alwaysHeldIn(Station::servers).setBy(Station::withServers),
            Key.of("discipline", Shape.word(Station.Discipline.class), "The order of service.")
                    .alwaysHeldIn(Station::discipline)
                    .setBy(Station::withDiscipline),
            Key.of("capacity", COUNT, "Most customers present, those in service included.")
                    .alwaysHeldIn(Station::capacity)
                    .setBy((station, places) -> station.withCapacity(places, false)),
            Key.of("when_full", FULL_RULE, "What happens to a customer from another station who finds this one full.")
                    .spelledBy((Station station, Spelling text) -> text.flag(station.blocks()))
                    .setBy((station, rule) -> station.withCapacity(station.capacity(), rule.equals("block"))),
            Key.of("initial", Shape.NUMBER, "Customers present at time 0.")
                    .alwaysHeldIn(Station::initial)
                    .setBy(Station::withInitial),
            Key.of("breakdowns", BREAKDOWNS, "Failures of each server.")
                    .heldIn(Station::breakdowns)
                    .setBy(Station::withBreakdowns),
            SHIFTS.heldIn(Station::shifts).setBy(Station::withShifts));

    static final List<Field<Station, ?>> FIELDS = Field.of(KEYS);

    /** A station also gives the service and the patience of the steps there that state none. */
    static final Part PART =
            Part.of("station", FIELDS).extended("station", List.of(StepFormat.SERVICE, StepFormat.PATIENCE));

    private StationFormat() {}

    static void read(String name, Node node, Values values, NetworkBuilder builder) {
        if (SHIFTS.isIn(PART.check(node)) && SERVERS.isIn(node)) {
            throw SHIFTS.at(node).fault("shifts say how many servers there are, so leave servers out");
        }
        builder.station(
                node.build(() -> Field.readAll(KEYS, Station.of(name, 1), node, values)),
                StepFormat.SERVICE.find(node, values).orElse(null),
                StepFormat.PATIENCE.find(node, values).orElse(null));
    }
}
