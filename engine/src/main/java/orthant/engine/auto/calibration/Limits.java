package orthant.engine.auto.calibration;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.queueing.Distribution;
import orthant.engine.text.Words;

/** Checks a network against what a calibration covers, and keeps the first thing that lies outside. */
public final class Limits {
    private static final double SLACK = 1 + 1e-9;

    private @Nullable String departure;

    public Limits within(Network network, Set<Feature> allowed) {
        return require(
                () -> Feature.within(network, allowed),
                () -> Feature.beyond(network, allowed).get(0));
    }

    public Limits atMost(double value, double most, Supplier<String> what) {
        return require(
                () -> value <= most * SLACK,
                () -> what.get() + " is " + Words.number(value, 4) + ", above " + Words.number(most));
    }

    /** The test is made only if nothing lies outside yet. */
    public Limits require(BooleanSupplier allowed, Supplier<String> reason) {
        if (departure == null && !allowed.getAsBoolean()) {
            departure = reason.get();
        }
        return this;
    }

    /** Allows the usual laws up to one SCV, and up to another all that the calibration has seen. */
    public Limits law(Law law, double mostUsual, double mostOther, Supplier<String> whose) {
        boolean usual = Predictors.isUsual(law) || law instanceof Law.Uniform;
        boolean seen = !(law instanceof Law.Pareto
                || law instanceof Law.PhaseType
                || law instanceof Law.Mixture
                || (law instanceof Law.Empirical listed && listed.values().contains(0.0)));
        return require(() -> usual || (seen && mostOther > 0), () -> "the law of " + whose.get())
                .atMost(law.scv(), usual ? mostUsual : mostOther, () -> "the SCV of " + whose.get());
    }

    /** Applies {@link #law} to every service. */
    public Limits services(Network network, double mostUsual, double mostOther) {
        network.steps()
                .forEach(step ->
                        law(step.service(), mostUsual, mostOther, () -> "the service at '" + step.name() + "'"));
        return this;
    }

    /** Applies {@link #law} to every stream. */
    public Limits gaps(Network network, double mostUsual, double mostOther) {
        network.sources()
                .forEach(source -> law(
                        source.arrivals().gap(),
                        mostUsual,
                        mostOther,
                        () -> "the arrivals at '" + source.name() + "'"));
        return this;
    }

    /** Limits the stations that are visited and their servers, and allows the breakdowns that the calibration has seen. */
    public Limits stations(Network network, int mostStations, int mostServers) {
        List<Station> visited = network.steps().stream()
                .map(Step::station)
                .distinct()
                .map(network.stations()::get)
                .toList();
        atMost(visited.size(), mostStations, () -> "the number of stations");
        for (Station station : visited) {
            atMost(
                    station.isDelay() ? 0 : station.servers(),
                    mostServers,
                    () -> "the number of servers" + place(station));
            require(
                    () -> station.allBreakdowns().stream()
                            .allMatch(kind -> Distribution.isExponential(kind.up())
                                    && kind.repair().scv() <= 1
                                    && kind.availability() >= 0.84),
                    () -> "breakdowns that are not exponential, vary much or take over 16% of the time"
                            + place(station));
        }
        return this;
    }

    public static String place(Station station) {
        return " at station '" + station.name() + "'";
    }

    public Optional<String> departure() {
        return Optional.ofNullable(departure);
    }
}
