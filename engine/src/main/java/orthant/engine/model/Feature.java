package orthant.engine.model;

import java.util.EnumMap;
import java.util.Map;

/** What a model may have beyond an open, first-come, first-served network. A method must name each one it covers. */
public enum Feature {
    NETWORK("a network of stations"),
    DIFFUSION("a diffusion given directly"),
    PULL("a diffusion with pull"),
    CHAIN("a Markov chain given directly"),
    DELAY("servers: infinite"),
    PRIORITY("discipline: priority"),
    PREEMPTIVE("discipline: preemptive"),
    SHARING("discipline: sharing"),
    CAPACITY("a capacity"),
    BLOCKING("when_full: block"),
    BREAKDOWNS("breakdowns"),
    SHIFTS("shifts"),
    PATIENCE("patience"),
    POPULATION("a closed population"),
    BATCH("batch arrivals"),
    PROFILE("an arrival profile"),
    LINKED_ARRIVALS("arrival streams that depend on each other"),
    ROTATION("routing in rotation"),
    LINKED_ROUTING("a service time tied to the next step (service_if_next)"),
    MEASURED("a measured flow");

    private final String phrase;

    Feature(String phrase) {
        this.phrase = phrase;
    }

    /** Returns the features of a model, each with a phrase that names it and the first place where it occurs. */
    public static Map<Feature, String> of(Model model) {
        Map<Feature, String> found = new EnumMap<>(Feature.class);
        NETWORK.note(found, model instanceof Network, "");
        CHAIN.note(found, model instanceof Chain, "");
        if (model instanceof Diffusion diffusion) {
            DIFFUSION.note(found, true, "");
            PULL.note(found, diffusion.pull().stream().anyMatch(pull -> pull > 0), "");
        }
        if (model instanceof Network network) {
            network.steps().forEach(step -> noteStep(found, step, network.stationOf(step)));
            for (Source source : network.sources()) {
                String place = " at '" + source.name() + "'";
                BATCH.note(found, !source.arrivals().batch().isSingle(), place);
                PROFILE.note(found, source.arrivals().profile() != null, place);
                LINKED_ARRIVALS.note(found, source.entries().size() > 1, place);
            }
            for (CustomerClass customers : network.classes()) {
                POPULATION.note(
                        found,
                        customers.isClosed(),
                        customers.name() == null ? "" : " in class '" + customers.name() + "'");
            }
        }
        return found;
    }

    /** Tells whether customers can give up or be turned away, so that the real flows may be below the traffic equations'. */
    public static boolean thinsFlows(Network network) {
        return network.steps().stream()
                .anyMatch(step ->
                        step.patience() != null || network.stationOf(step).capacity() != Station.UNLIMITED);
    }

    private static void noteStep(Map<Feature, String> found, Step step, Station station) {
        String place = " at station '" + station.name() + "'";
        DELAY.note(found, station.isDelay(), place);
        PRIORITY.note(found, station.discipline() == Station.Discipline.PRIORITY, place);
        PREEMPTIVE.note(found, station.discipline() == Station.Discipline.PREEMPTIVE, place);
        SHARING.note(found, station.discipline() == Station.Discipline.SHARING, place);
        CAPACITY.note(found, station.capacity() != Station.UNLIMITED, place);
        BLOCKING.note(found, station.blocks(), place);
        BREAKDOWNS.note(found, station.breakdowns() != null, place);
        SHIFTS.note(found, station.shifts() != null, place);
        PATIENCE.note(found, step.patience() != null, place);
        ROTATION.note(found, step.rotates(), place);
        LINKED_ROUTING.note(found, step.service() instanceof Law.Mixture, place);
        MEASURED.note(found, step.measured() != null, place);
    }

    private void note(Map<Feature, String> found, boolean present, String place) {
        if (present) {
            found.putIfAbsent(this, phrase + place);
        }
    }
}
