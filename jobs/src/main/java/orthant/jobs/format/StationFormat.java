package orthant.jobs.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private static final Key<String> CLOCK = Key.of(
            "clock", Shape.word("busy", "calendar"), "With calendar, up time also runs while the server is idle.");
    private static final Key<Boolean> AFTER_JOB =
            Key.of("after_job", Shape.FLAG, "Whether the stop waits for the job's end, as maintenance does.");
    private static final Shape<Station.Breakdowns> BREAKDOWNS = Shape.of(
            "breakdowns",
            List.of(
                    UP.alwaysHeldIn(Station.Breakdowns::up), REPAIR.alwaysHeldIn(Station.Breakdowns::repair),
                    CLOCK.heldIn(kind -> kind.byCalendar() ? "calendar" : null),
                            AFTER_JOB.heldIn(Station.Breakdowns::afterJob, false)),
            (node, values) -> new Station.Breakdowns(
                    UP.get(node, values),
                    REPAIR.get(node, values),
                    CLOCK.find(node, values).equals(Optional.of("calendar")),
                    AFTER_JOB.find(node, values).orElse(false)));

    private static final Shape<Map<Integer, Double>> BALKING = new Shape<>(
            Shape.NUMBER.byName().form(),
            StationFormat::balking,
            (shares, text) -> text.numbers(List.copyOf(shares.keySet())).numbers(List.copyOf(shares.values())));

    private static final Key<Double> PERIOD = Key.of("period", Shape.TIME, "The time after which the shifts repeat.");
    private static final Key<List<Integer>> ON_DUTY = Key.required(
            "servers",
            Shape.WHOLE.list().writtenAs(Shape.WHOLE.oneOrMore().form()),
            "Servers on duty in each equal part of the period.");
    private static final Key<String> AT_END =
            Key.of("at_end", Shape.word("interrupt", "finish"), "What a busy server does when its shift ends.");
    private static final Shape<Station.Shifts> ROSTER = Shape.of(
            "shifts",
            List.of(
                    PERIOD.alwaysHeldIn(Station.Shifts::period),
                    ON_DUTY.alwaysHeldIn(Station.Shifts::servers),
                    AT_END.heldIn(shifts -> shifts.finishes() ? "finish" : null)),
            (node, values) -> new Station.Shifts(
                    PERIOD.get(node, values),
                    ON_DUTY.get(node, values),
                    AT_END.find(node, values).equals(Optional.of("finish"))));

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
            Key.of("breakdowns", BREAKDOWNS.oneOrMore(), "Failures of each server: one kind, or a list.")
                    .spelledBy((Station station, Spelling text) ->
                            station.allBreakdowns().forEach(kind -> BREAKDOWNS.spell(kind, text.word("breakdowns"))))
                    .setBy(Station::withBreakdownKinds),
            SHIFTS.heldIn(Station::shifts).setBy(Station::withShifts),
            StepFormat.BATCH.heldIn(Station::batching).setBy(Station::withBatching),
            Key.of("setup", LawFormat.LAW, "The time before a service of another family than the server's last.")
                    .heldIn((Station station) -> station.setups().time())
                    .setBy((station, time) ->
                            station.withSetups(station.setups().withTime(time))),
            Key.of(
                            "setup_by_pair",
                            LawFormat.LAW.byName().byName(),
                            "Setups by the family before, or any, and the family after.")
                    .heldIn((Station station) -> station.setups().byPair(), Map.of())
                    .setBy((station, table) ->
                            station.withSetups(station.setups().withPairs(table))),
            Key.of("prefer_family", Shape.FLAG, "Whether a free server takes its last family first.")
                    .heldIn((Station station) -> station.setups().prefersFamily(), false)
                    .setBy((station, own) -> station.withSetups(station.setups().withPreference(own))),
            Key.of("least_run", Shape.WHOLE, "A server keeps to a family, while one waits, for so many services.")
                    .heldIn((Station station) -> station.setups().leastRun(), 1)
                    .setBy((station, run) -> station.withSetups(station.setups().withLeastRun(run))),
            Key.of("wait_for_run", Shape.FLAG, "Whether a server stays idle rather than cut its least run short.")
                    .heldIn((Station station) -> station.setups().waitsForRun(), false)
                    .setBy((station, idle) ->
                            station.withSetups(station.setups().withWaitingForRun(idle))),
            Key.of("replicas", Shape.WHOLE, "Copies of the station, each with its own queue.")
                    .heldIn(Station::replicas, 1)
                    .setBy((station, copies) -> station.withReplicas(copies, station.balance())),
            Key.of("balance", Shape.word(Station.Balance.class), "How a customer picks a copy.")
                    .heldIn(Station::balance, Station.Balance.RANDOM)
                    .setBy((station, rule) -> station.withReplicas(station.replicas(), rule)),
            Key.of("balk", BALKING, "With so many or more waiting, the share of arrivals who turn away.")
                    .heldIn(Station::balking, Map.of())
                    .setBy(Station::withBalking),
            Key.of("after_preemption", Shape.word("resume", "restart"), "What a service does that has lost its server.")
                    .heldIn((Station station) -> station.restarts() ? "restart" : null)
                    .setBy((station, rule) -> station.withRestart(rule.equals("restart"))));

    static final List<Field<Station, ?>> FIELDS = Field.of(KEYS);

    /** A station also gives the service and the patience of the steps there that state none. */
    static final Part PART =
            Part.of("station", FIELDS).extended("station", List.of(StepFormat.SERVICE, StepFormat.PATIENCE));

    private StationFormat() {}

    private static Map<Integer, Double> balking(Node node, Values values) {
        Map<Integer, Double> shares = new HashMap<>();
        node.entries().forEach((waiting, share) -> {
            if (shares.put(values.whole(new Node.Text(share.place(), waiting)), values.number(share)) != null) {
                throw share.fault("balk has two shares for " + waiting + " waiting");
            }
        });
        return shares;
    }

    static void read(String name, Node node, Values values, NetworkBuilder builder) {
        if (SHIFTS.isIn(PART.check(node)) && SERVERS.isIn(node)) {
            throw SHIFTS.at(node).fault("shifts say how many servers there are, so leave servers out");
        }
        Optional<ServiceFormat.Service> service = StepFormat.SERVICE.find(node, values);
        builder.station(
                node.build(() -> Field.readAll(KEYS, Station.of(name, 1), node, values)),
                service.map(ServiceFormat.Service::law).orElse(null),
                StepFormat.PATIENCE.find(node, values).orElse(null));
        service.map(ServiceFormat.Service::profile)
                .ifPresent(profile -> StepFormat.SERVICE.at(node).build(() -> builder.serviceProfile(name, profile)));
    }
}
