package orthant.engine.simulation.rare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Branch;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.simulation.rare.OperatingPoint.Impact;
import orthant.engine.simulation.rare.RareEvent.Cause;

/** Lists, from the model, the events that a run of the length so far is likely to have sampled too little. */
public final class RareEvents {
    /** At this exposure, under a hundred-thousandth of an event's effect is in doubt. */
    private static final double AMPLE = 12;
    /** A customer with so many visits ahead brings them as one event. */
    private static final double LONG_ROUTE = 10;

    private final OperatingPoints points;
    private final Network network;
    private final double horizon;
    private final double longest;
    private final IdentityHashMap<Law, List<LawComponent>> components = new IdentityHashMap<>();
    private final List<RareEvent> events = new ArrayList<>();
    private final double[] variances;
    private final List<RareEvent> undersampled;
    private final RoutesAhead routes;

    /** Times count up to the longest, which is the horizon for time averages, as they end there. */
    public RareEvents(OperatingPoints points, double horizon, double longest) {
        this.points = points;
        this.network = points.network;
        this.horizon = horizon;
        this.longest = longest;
        routes = new RoutesAhead(network);
        variances = new double[network.stations().size()];
        for (int s = 0; s < network.steps().size(); s++) {
            addServices(s);
        }
        network.steps().stream().map(Step::station).distinct().forEach(this::addRepairs);
        for (Source source : network.sources()) {
            if (!source.arrivals().saturated()) {
                source.entries().forEach(entry -> addArrivals(source, entry));
            }
        }
        undersampled = events.stream()
                .collect(Collectors.groupingBy(
                        event -> 2 * event.station() + (event.cause() == Cause.LULL ? 1 : 0),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .flatMap(this::undersampled)
                .toList();
    }

    List<RareEvent> undersampled() {
        return undersampled;
    }

    /** An event is not rare to a run that has often seen larger ones at the same station. */
    private Stream<RareEvent> undersampled(List<RareEvent> alike) {
        alike.sort(Comparator.comparingDouble(
                event -> -event.impact().area() - event.impact().duration()));
        double exposure = 0;
        int count = 0;
        while (count < alike.size() && (exposure += alike.get(count).exposure(points.time)) < AMPLE) {
            count++;
        }
        return alike.stream().limit(count);
    }

    /** Returns an event's share of the variability at its station, to which the mean queue is about proportional. */
    double varianceShare(RareEvent event) {
        double all =
                Math.max(variances[event.station()], points.at(event.station()).flow() / 2);
        return Math.min(1, event.variance() / all);
    }

    private void addServices(int s) {
        Step step = network.steps().get(s);
        OperatingPoint point = points.at(step.station());
        String whose = whose(step.customerClass()) + " at " + place(step.station());
        List<Branch> laws = step.service() instanceof Law.Mixture
                ? step.branches()
                : List.of(new Branch(Branch.EXIT, 1, step.service()));
        for (Branch own : laws) {
            String name =
                    (laws.size() > 1 || componentsOf(own.service()).size() > 1 ? "the longest " : "") + "services";
            addTimes(name + whose, step.station(), s, points.flow(s) * own.share(), own.service(), point::ofService);
        }
        for (Branch branch : step.branches()) {
            if (!branch.exits() && step.branches().size() > 1) {
                addRoute(branch.target(), points.flow(s) * branch.share(), step.branches());
            }
        }
    }

    private void addRepairs(int station) {
        points.at(station).station().allBreakdowns().forEach(kind -> addRepairs(station, kind));
    }

    private void addRepairs(int station, Station.Breakdowns breakdowns) {
        OperatingPoint point = points.at(station);
        double busy = breakdowns.byCalendar()
                ? point.station().meanServers()
                : Math.min(point.flow() * point.holding(), point.station().meanServers());
        double rate = busy * point.station().availability() * OperatingPoints.renewalRate(breakdowns.up(), horizon);
        String name = componentsOf(breakdowns.repair()).size() > 1 ? "the longest repairs of " : "breakdowns of ";
        addTimes(name + place(station), station, RareEvent.ANY_STEP, rate, breakdowns.repair(), point::ofRepair);
    }

    private void addTimes(String name, int station, int step, double rate, Law law, DoubleFunction<Impact> impact) {
        double holding = points.at(station).holding();
        for (LawComponent part : componentsOf(law)) {
            double size = Math.min(part.sizeBiasedMean(), longest);
            double often = rate * part.chance() / (1 + part.scv());
            if (size > 0 && often > 0 && holding > 0) {
                Cause cause = part.farTail() ? Cause.FAR_TAIL : Cause.JUMP;
                double variance = often * Math.pow(size / holding, 2);
                add(new RareEvent(name, cause, station, step, often, part.scv(), impact.apply(size), variance));
            }
        }
    }

    private void addArrivals(Source source, Source.Entry entry) {
        int station = network.steps().get(entry.step()).station();
        double flow = points.at(station).flow();
        double within = OperatingPoints.shareWithin(source, horizon);
        double customers = within * source.rate(entry);
        Arrivals arrivals = source.arrivals();
        if (!(flow > 0 && customers > 0)) {
            return;
        }
        String whose = whose(source.customerClass()) + " at " + place(station);
        // The second moments of Poisson gaps and of single arrivals, which those of the services already stand for.
        variances[station] -= 3 * customers;
        for (LawComponent part : componentsOf(arrivals.gap())) {
            double size = Math.min(part.sizeBiasedMean(), horizon);
            double often = within * arrivals.eventRate() * part.chance() / (1 + part.scv());
            double quiet = size * Math.min(1, customers / flow);
            Impact lull = new Impact(0, 0, quiet, quiet);
            double variance = often * Math.pow(size * customers, 2);
            add(new RareEvent(
                    "the longest gaps between arrivals" + whose,
                    Cause.LULL,
                    station,
                    entry.step(),
                    often,
                    part.scv(),
                    lull,
                    variance));
        }
        Arrivals.Batch batch = arrivals.batch();
        for (int i = 0; i < batch.sizes().size(); i++) {
            int size = batch.sizes().get(i);
            double often =
                    arrivals.eventRate() * entry.share() * batch.chances().get(i);
            if (size == 1) {
                variances[station] += often;
            } else if (often > 0) {
                addBatches("batches of " + size + whose, source.customerClass(), size, often);
            }
        }
        addRoute(entry.step(), customers, List.of());
    }

    /** A batch that is seen often is left out at once, as it would be listed for every step of its class. */
    private void addBatches(String name, int customerClass, int size, double rate) {
        for (int s = 0; s < network.steps().size() && rate * points.time < 1e3; s++) {
            Step step = network.steps().get(s);
            if (step.customerClass() == customerClass && points.flow(s) > 0) {
                double visits = size * network.traffic().visits(s);
                Impact impact = points.at(step.station()).ofBatch(visits);
                add(new RareEvent(name, Cause.JUMP, step.station(), s, rate, 0, impact, rate * visits * visits));
            }
        }
    }

    /**
     * Adds the few customers who enter a long route or a loop, whose many visits come together or not at all. A branch that
     * only skips or repeats a few steps of one route is no such event.
     */
    private void addRoute(int s, double rate, List<Branch> choices) {
        if (!(rate > 0 && rate * points.time < 1e3) || routes.visits(s) - routes.fewestVisits(choices) < LONG_ROUTE) {
            return;
        }
        Step step = network.steps().get(s);
        Impact impact = IntStream.range(0, network.stations().size())
                .filter(j -> routes.service(s, j) > 0)
                .mapToObj(j -> points.at(j).ofSharedService(Math.min(longest, 2 * routes.service(s, j))))
                .reduce(Impact.NONE, Impact::beside);
        String name = "the long routes" + whose(step.customerClass()) + " that start at " + place(step.station());
        add(new RareEvent(name, Cause.JUMP, step.station(), s, rate / 2, 1, impact, 0));
    }

    private void add(RareEvent event) {
        variances[event.station()] += event.variance();
        events.add(event);
    }

    private List<LawComponent> componentsOf(Law law) {
        return components.computeIfAbsent(law, LawComponent::of);
    }

    private String whose(int customerClass) {
        String name = network.classes().get(customerClass).name();
        return name == null ? "" : " of class '" + name + "'";
    }

    private String place(int station) {
        return "station '" + network.stations().get(station).name() + "'";
    }
}
