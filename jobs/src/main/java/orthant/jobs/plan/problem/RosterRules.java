package orthant.jobs.plan.problem;

import java.util.List;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.simulation.time.Periods;
import orthant.engine.text.Words;
import orthant.jobs.study.Scenario;
import orthant.jobs.yaml.Node;

/**
 * The shifts from which one station's roster may be made.
 *
 * @param cycle the parts in which the staff is constant
 * @param kinds none if each part may be staffed on its own
 * @param shrinkage the share of those rostered who are not on duty
 */
public record RosterRules(String station, Periods cycle, List<ShiftKind> kinds, double shrinkage) {
    private static final double ROUNDING = 1e-9;

    /** The simplex method's table, of parts by starts, must fit in memory and be solved many times. */
    private static final long MOST_CELLS = 5_000_000;

    /** Reads a plan's {@code roster} and {@code shrinkage}. */
    static List<RosterRules> read(Node plan, Scenario own) {
        double shrinkage = plan.find("shrinkage").map(own.values()::number).orElse(0.0);
        for (String key : List.of("shrinkage", "at_end")) {
            if (plan.has(key) && !plan.has("roster")) {
                throw plan.get(key).fault(key + " needs a roster");
            }
        }
        if (!(shrinkage >= 0 && shrinkage < 1)) {
            throw plan.get("shrinkage")
                    .fault("must be a share from 0 to below 1 (30% is 0.3), but is " + Words.number(shrinkage));
        }
        plan.find("at_end").ifPresent(rule -> rule.word(List.of("interrupt", "finish")));
        if (plan.has("roster") && plan.entriesOf("roster").isEmpty()) {
            throw plan.get("roster").fault("name at least one station, as in {agents: {day: {length: 8 h, cost: 8}}}");
        }
        return plan.entriesOf("roster").entrySet().stream()
                .map(entry -> read(entry.getKey(), entry.getValue(), own, shrinkage))
                .toList();
    }

    private static RosterRules read(String name, Node node, Scenario own, double shrinkage) {
        Network network = (Network) own.model();
        List<String> names = network.stations().stream().map(Station::name).toList();
        if (!names.contains(name)) {
            throw node.fault(Words.unknown("station", name, names));
        }
        if (network.stations().get(names.indexOf(name)).replicas() > 1) {
            throw node.fault("a roster is for one pool, but " + name + " has replicas");
        }
        Station.Shifts shifts = network.stations().get(names.indexOf(name)).shifts();
        Periods cycle = shifts == null
                ? Periods.of(network)
                : new Periods(shifts.period(), shifts.servers().size());
        if (cycle.parts() == 0) {
            throw node.fault("a roster needs a cycle: give the arrivals a profile, or " + name + " shifts");
        }
        List<ShiftKind> kinds = node.entries().entrySet().stream()
                .map(kind -> ShiftKind.read(kind.getKey(), kind.getValue(), own, cycle))
                .toList();
        long starts = kinds.stream().mapToLong(kind -> kind.starts().size()).sum();
        if (!kinds.isEmpty() && (starts + 2L * cycle.parts()) * cycle.parts() > MOST_CELLS) {
            throw node.fault(Words.count(starts, "start") + " over " + Words.count(cycle.parts(), "part")
                    + " are too many to roster; allow fewer starts, or use longer parts or a shorter cycle");
        }
        return new RosterRules(name, cycle, kinds, shrinkage);
    }

    /** Returns how many are on duty of so many rostered. A part of a server serves nobody. */
    public int onDuty(int rostered) {
        return (int) Math.floor(rostered * (1 - shrinkage) + ROUNDING);
    }

    /** Returns the fewest to roster for so many to be on duty. */
    public int toRoster(int onDuty) {
        return (int) Math.ceil(onDuty / (1 - shrinkage) - ROUNDING);
    }
}
