package orthant.jobs.plan.roster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.method.Scope;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.simulation.time.Periods;
import orthant.jobs.plan.problem.Demand;
import orthant.jobs.plan.problem.Goal;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.problem.Proposal;
import orthant.jobs.plan.problem.Roster;
import orthant.jobs.plan.problem.RosterRules;

/**
 * The things that a roster sets, numbered: each rostered station's servers in each part of its cycle. It knows the work
 * offered to each such cell, and which cells each target depends on most.
 */
final class StaffingCells {
    /** With this grade of service hardly anybody waits, so a target that still fails needs servers later on. */
    private static final double AMPLE_GRADE = 4;

    private final List<RosterRules> rules;
    private final List<CoveringProgram> programs;
    private final int[] first;
    private final double[] offered;
    private final List<int[]> concerned = new ArrayList<>();
    private final List<Boolean> ofOnePeriod = new ArrayList<>();

    StaffingCells(PlanningProblem problem, Network network) {
        rules = problem.space().rosters();
        programs = rules.stream().map(CoveringProgram::new).toList();
        first = new int[rules.size() + 1];
        for (int r = 0; r < rules.size(); r++) {
            first[r + 1] = first[r] + rules.get(r).cycle().parts();
        }
        List<String> names = network.stations().stream().map(Station::name).toList();
        offered = rules.stream()
                .flatMapToDouble(station -> {
                    Demand demand = new Demand(network, Scope.ofStation(station.station()));
                    double mean = network.traffic().offered(names.indexOf(station.station()));
                    return IntStream.range(0, station.cycle().parts())
                            .mapToDouble(part -> mean
                                    * demand.factorAt(
                                            (part + 0.5) * station.cycle().partLength()));
                })
                .toArray();
        Periods periods = Periods.of(network);
        for (Goal goal : problem.goals()) {
            List<Integer> stations = stationsOf(goal.stated().scope(), network);
            for (int i = 0; i < goal.parts().size(); i++) {
                int period = goal.isEveryPeriod()
                        ? goal.periods().get(i)
                        : periodOf(goal.stated().scope());
                concerned.add(stations.stream()
                        .flatMapToInt(r -> cellsIn(r, periods, period))
                        .distinct()
                        .toArray());
                ofOnePeriod.add(period >= 0);
            }
        }
    }

    private static int periodOf(Scope scope) {
        Matcher period = Pattern.compile("period=(\\d+)").matcher(String.valueOf(scope.detail()));
        return period.find() ? Integer.parseInt(period.group(1)) - 1 : -1;
    }

    /** Returns the rostered stations that serve a scope's steps, or share in that; all, if that leaves none. */
    private List<Integer> stationsOf(Scope scope, Network network) {
        Set<String> names = network.steps().stream()
                .filter(step -> scope.customerClass() == null
                        || scope.customerClass()
                                .equals(network.classes()
                                        .get(step.customerClass())
                                        .name()))
                .map(step -> Stream.of(
                                List.of(step),
                                others(step.rules().alternatives(), network),
                                others(step.rules().alsoNeeds(), network))
                        .flatMap(List::stream)
                        .map(place -> network.stationOf(place).name())
                        .toList())
                .filter(serving -> scope.station() == null || serving.get(0).equals(scope.station()))
                .flatMap(List::stream)
                .collect(Collectors.toSet());
        List<Integer> all = IntStream.range(0, rules.size()).boxed().toList();
        List<Integer> named =
                all.stream().filter(r -> names.contains(rules.get(r).station())).toList();
        return named.isEmpty() ? all : named;
    }

    private static List<Step> others(List<Integer> steps, Network network) {
        return steps.stream().map(network.steps()::get).toList();
    }

    private IntStream cellsIn(int r, Periods periods, int period) {
        Periods cycle = rules.get(r).cycle();
        double ratio = periods.partLength() / cycle.partLength();
        IntStream parts = period < 0
                ? IntStream.range(0, cycle.parts())
                : IntStream.range((int) (period * ratio + 1e-9), (int) Math.ceil((period + 1) * ratio - 1e-9));
        return parts.map(part -> first[r] + part % cycle.parts());
    }

    int size() {
        return offered.length;
    }

    /** Returns the cells that the k-th target depends on most. */
    int[] concernedBy(int k) {
        return concerned.get(k);
    }

    /** Returns the spread of a cell's work, in servers, which is the unit of square-root staffing. */
    double spread(int cell) {
        return Math.sqrt(Math.max(1, offered[cell]));
    }

    /** Returns the servers that square-root staffing gives a cell at a grade of service: none where no work comes. */
    int servers(int cell, double grade) {
        return offered[cell] == 0 && grade < AMPLE_GRADE
                ? 0
                : (int) Math.max(0, Math.ceil(offered[cell] + grade * spread(cell)));
    }

    private double grade(int cell, int[] servers) {
        return (servers[cell] - offered[cell]) / spread(cell);
    }

    /** Returns the cells in which one more server seems to help the k-th target most: one for a period's, a tenth for a cycle's. */
    IntStream toRaise(int k, int[] servers) {
        int[] cells = concerned.get(k);
        return Arrays.stream(cells)
                .filter(cell -> ofOnePeriod.get(k)
                        || offered[cell] > 0
                        || Arrays.stream(offered).sum() == 0)
                .flatMap(cell -> firstInNeed(cell, servers))
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> grade(cell, servers)))
                .limit(ofOnePeriod.get(k) ? 1 : 1 + cells.length / 10)
                .mapToInt(cell -> cell);
    }

    /** Returns the first cell from this one on that a shift can cover, and that does not have ample servers. */
    private IntStream firstInNeed(int cell, int[] servers) {
        int r = station(cell);
        int parts = first[r + 1] - first[r];
        return IntStream.range(0, parts)
                .map(later -> (cell - first[r] + later) % parts)
                .filter(part -> programs.get(r).covers(part))
                .map(part -> first[r] + part)
                .filter(later -> grade(later, servers) < (later == cell ? 2 : 1) * AMPLE_GRADE)
                .limit(1);
    }

    private int station(int cell) {
        int found = Arrays.binarySearch(first, cell);
        return found >= 0 ? found : -found - 2;
    }

    int[] servers(Proposal plan) {
        return plan.rosters().values().stream()
                .flatMap(roster -> roster.servers().stream())
                .mapToInt(count -> count)
                .toArray();
    }

    /** Returns a plan with shifts that cover some needs, unless the limits on shifts forbid it. */
    Optional<Proposal> covering(Proposal base, int[] needs) {
        Map<String, Roster> rosters = new LinkedHashMap<>();
        for (int r = 0; r < rules.size(); r++) {
            Optional<Roster> roster = programs.get(r).cover(needsOf(r, needs));
            if (roster.isEmpty()) {
                return Optional.empty();
            }
            rosters.put(rules.get(r).station(), roster.get());
        }
        return Optional.of(base.with(rosters));
    }

    /** Returns a plan with just these servers, whatever the kinds of shift. */
    Proposal partByPart(Proposal base, int[] needs) {
        Map<String, Roster> rosters = new LinkedHashMap<>();
        for (int r = 0; r < rules.size(); r++) {
            rosters.put(
                    rules.get(r).station(),
                    programs.get(r)
                            .partByPart(Arrays.stream(needsOf(r, needs))
                                    .map(rules.get(r)::toRoster)
                                    .toArray()));
        }
        return base.with(rosters);
    }

    /** A station must have a server at some time. */
    private int[] needsOf(int r, int[] needs) {
        int[] own = Arrays.copyOfRange(needs, first[r], first[r + 1]);
        if (Arrays.stream(own).allMatch(need -> need == 0)) {
            IntStream.range(0, own.length)
                    .filter(programs.get(r)::covers)
                    .limit(1)
                    .forEach(part -> own[part] = 1);
        }
        return own;
    }

    /** Returns the plans that have one shift fewer than one. */
    Stream<Proposal> reductions(Proposal base, Proposal plan) {
        return IntStream.range(0, rules.size()).boxed().flatMap(r -> {
            String station = rules.get(r).station();
            return programs
                    .get(r)
                    .reductions(Objects.requireNonNull(plan.rosters().get(station)))
                    .stream()
                    .map(roster -> {
                        Map<String, Roster> rosters = new LinkedHashMap<>(plan.rosters());
                        rosters.put(station, roster);
                        return base.with(rosters);
                    });
        });
    }

    /** Says where work comes while no shift can be at work, if anywhere. */
    List<String> gaps() {
        return IntStream.range(0, rules.size())
                .boxed()
                .flatMap(r -> IntStream.range(0, rules.get(r).cycle().parts())
                        .filter(part ->
                                offered[first[r] + part] > 0 && !programs.get(r).covers(part))
                        .limit(1)
                        .mapToObj(part -> "No allowed shift at " + rules.get(r).station() + " is at work in part "
                                + (part + 1) + " of the cycle, although customers come then."))
                .toList();
    }
}
