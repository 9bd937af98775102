package orthant.engine.model;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import orthant.engine.text.Words;

/** Refuses, by name, the keys that have no meaning together. */
final class Combinations {
    private final Network network;

    private Combinations(Network network) {
        this.network = network;
    }

    static void check(Network network, Set<String> families) {
        Combinations combinations = new Combinations(network);
        for (Station station : network.stations()) {
            try {
                checkStation(station, families);
            } catch (ModelException fault) {
                throw fault.under("stations", station.name());
            }
        }
        for (Step step : network.steps()) {
            if (!step.rules().equals(StepRules.NONE) || network.batchingOf(step) != null) {
                combinations.inClass(step.customerClass(), () -> combinations.checkStep(step), "steps", step.name());
            }
        }
        for (Source source : network.sources()) {
            if (source.arrivals().saturated()) {
                combinations.inClass(
                        source.customerClass(), () -> combinations.checkSaturated(source), "arrivals", source.name());
            }
        }
    }

    private void inClass(int index, Runnable check, String... path) {
        try {
            check.run();
        } catch (ModelException fault) {
            String name = network.classes().get(index).name();
            throw name == null ? fault.under(path) : fault.under(path).under("classes", name);
        }
    }

    private static void refuse(boolean together, String key, String other, String why) {
        if (together) {
            throw new ModelException(key + " cannot go with " + other + ", because " + why, key);
        }
    }

    /** Refuses a key that is about single servers, at a station that has none to tell apart. */
    private static void needsServers(boolean given, String key, Station station) {
        refuse(
                given && shares(station),
                key,
                "discipline: sharing at station '" + station.name() + "'",
                "nobody there has a server of its own");
    }

    private static boolean shares(Station station) {
        return station.discipline() == Station.Discipline.SHARING && !station.isDelay();
    }

    private static void checkStation(Station station, Set<String> families) {
        needsServers(!station.setups().equals(Setups.NONE), "setup", station);
        refuse(
                station.setups().waitsForRun() && station.discipline() == Station.Discipline.PREEMPTIVE,
                "wait_for_run",
                "discipline: preemptive",
                "a server cannot both keep to its run and give way at once");
        needsServers(station.restarts(), "after_preemption", station);
        needsServers(station.shifts() != null && station.shifts().finishes(), "shifts", station);
        refuse(
                station.replicas() > 1 && station.blocks(),
                "replicas",
                "when_full: block",
                "a blocked customer has no one copy to wait for");
        refuse(
                station.isDelay() && station.allBreakdowns().stream().anyMatch(Station.Breakdowns::byCalendar),
                "breakdowns",
                "servers: infinite under clock: calendar",
                "a server that is up is then always free");
        for (Map.Entry<String, Map<String, Law>> row : station.setups().byPair().entrySet()) {
            Stream.concat(
                            Stream.of(row.getKey()).filter(from -> !from.equals(Setups.ANY)),
                            row.getValue().keySet().stream())
                    .filter(family -> !families.contains(family))
                    .findFirst()
                    .ifPresent(family -> {
                        throw new ModelException(
                                Words.unknown("family", family, families), "setup_by_pair", row.getKey());
                    });
        }
    }

    private void checkStep(Step step) {
        StepRules rules = step.rules();
        Station station = network.stationOf(step);
        String here = " at station '" + station.name() + "'";
        String holding = rules.keepUntil() == null ? "fork" : "keep_until";
        needsServers(rules.holdsServer(), holding, station);
        needsServers(!rules.alsoNeeds().isEmpty(), "also_needs", station);
        Batching batching = network.batchingOf(step);
        if (batching != null) {
            needsServers(true, "batch", station);
            refuse(
                    station.discipline() == Station.Discipline.PREEMPTIVE,
                    "batch",
                    "discipline: preemptive" + here,
                    "a batch is never broken off");
            refuse(
                    batching.min() > station.capacity() && Double.isInfinite(batching.maxWait()),
                    "batch",
                    "a capacity below its min" + here,
                    "it could never gather");
            refuse(step.rules().workGoesOn(), "work_goes_on", "batch" + here, "only those who stay make a batch");
            refuse(rules.holdsServer(), holding, "batch" + here, "the server belongs to the whole batch");
            refuse(
                    step.patience() != null && step.patience().inService(),
                    "patience",
                    "batch" + here + " under in_service",
                    "nobody leaves a batch");
        }
        refuse(
                rules.keepUntil() != null
                        && rules.fork() != null
                        && rules.fork().keepsServer()
                        && !station.isDelay(),
                "keep_until",
                "keep_server",
                "it keeps the server through the fork already");
        refuse(
                rules.weight() != 1 && shares(station) && station.servers() > 1,
                "weight",
                "several servers" + here,
                "a weight could then claim more than one");
        refuse(
                rules.weight() != 1
                        && shares(station)
                        && stepsAt(step)
                                .anyMatch(other -> other.patience() != null
                                        && !other.patience().inService()),
                "weight",
                "patience that stops in service" + here,
                "each is slowed by another amount; give in_service: true");
        refuse(
                rules.joinsShortest() && (step.rotates() || step.service() instanceof Law.Mixture),
                "shortest_queue",
                "rotation or service_if_next",
                "they choose the next step too");
        if (!rules.alternatives().isEmpty()) {
            Stream.concat(Stream.of(step), rules.alternatives().stream().map(network.steps()::get))
                    .forEach(own -> {
                        needsOneLine("station", network.stationOf(own));
                        refuse(
                                network.batchingOf(own) != null,
                                "station",
                                "batch at one of the listed stations",
                                "a customer cannot gather for two batches");
                    });
        }
        for (int need : rules.alsoNeeds()) {
            Station other = network.stationOf(network.steps().get(need));
            needsOneLine("also_needs", other);
            refuse(
                    other.batching() != null
                            || !other.setups().equals(Setups.NONE)
                            || other.capacity() != Station.UNLIMITED
                            || !other.balking().isEmpty(),
                    "also_needs",
                    "batch, setup, capacity or balk at station '" + other.name() + "'",
                    "only its server is borrowed");
        }
    }

    private Stream<Step> stepsAt(Step step) {
        return Arrays.stream(network.stepsAt(step.station())).mapToObj(network.steps()::get);
    }

    private static void needsOneLine(String key, Station station) {
        needsServers(true, key, station);
        refuse(
                station.replicas() > 1,
                key,
                "replicas at station '" + station.name() + "'",
                "there is then no one line to wait in");
    }

    private void checkSaturated(Source source) {
        refuse(
                source.entries().size() > 1,
                "saturated",
                "split or together",
                "each step takes customers at its own pace; give each a stream");
        Step step = network.steps().get(source.entries().get(0).step());
        Station station = network.stationOf(step);
        needsOneLine("saturated", station);
        refuse(
                station.isDelay(),
                "saturated",
                "servers: infinite at station '" + station.name() + "'",
                "endlessly many would start at once");
        refuse(
                !step.rules().alternatives().isEmpty(),
                "saturated",
                "a list of stations",
                "each takes customers at its own pace; give each a stream");
        refuse(!station.balking().isEmpty(), "saturated", "balk", "its customers come only to a free server");
        refuse(station.setups().waitsForRun(), "saturated", "wait_for_run", "its customers never wait for a server");
        if (network.steps().stream()
                .filter(own -> own.customerClass() == step.customerClass())
                .allMatch(own -> own.service().mean() == 0)) {
            throw new ModelException(
                    "a saturated stream needs a step that takes time, or endlessly many would pass in an instant",
                    "saturated");
        }
    }
}
