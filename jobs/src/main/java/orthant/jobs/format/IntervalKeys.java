package orthant.jobs.format;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import orthant.engine.text.Words;
import orthant.jobs.expression.Unit;
import orthant.jobs.forecast.Forecast;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.Place;

/** Rewrites the keys that use a forecast's columns as the profiles and shifts that they stand for, in one scenario. */
final class IntervalKeys {
    private final Values values;
    private final Forecast forecast;
    private final double cycle;

    private IntervalKeys(Values values, Forecast forecast) {
        this.values = values;
        this.forecast = forecast;
        this.cycle = forecast.size() * values.time(forecast.length());
    }

    static Node expand(Node root, Values values) {
        Forecast forecast = values.forecast();
        if (forecast == null || !forecast.isUsed()) {
            return root;
        }
        IntervalKeys keys = new IntervalKeys(values, forecast);
        keys.noteClockChange();
        return keys.customers(each(each(root, "stations", keys::station), "classes", keys::customers));
    }

    /** Changes the map under a key. Anything else there is left for the key's reader to refuse. */
    private static Node under(Node owner, String key, UnaryOperator<Node> change) {
        return owner.entries().get(key) instanceof Node.Entries map ? owner.with(key, change.apply(map)) : owner;
    }

    private static Node each(Node owner, String key, UnaryOperator<Node> change) {
        return under(owner, key, map -> {
            Map<String, Node> changed = new LinkedHashMap<>(map.entries());
            changed.replaceAll((name, value) -> value instanceof Node.Entries ? change.apply(value) : value);
            return new Node.Entries(map.place(), changed);
        });
    }

    private Node customers(Node node) {
        return each(each(node, "arrivals", this::stream), "steps", step -> under(step, "service", this::service));
    }

    private Node station(Node written) {
        Node node = written;
        if (!node.has("shifts") && varying(node, "servers").isPresent()) {
            Node servers = node.get("servers");
            node = node.without("servers")
                    .with("shifts", new Node.Entries(servers.place(), Map.of("servers", servers)));
        }
        return under(under(node, "shifts", this::shifts), "service", this::service);
    }

    private Node shifts(Node node) {
        Optional<IntervalValues> servers = varying(node, "servers");
        if (servers.isEmpty()) {
            return inStep(node);
        }
        refuse(node, "period", "the table of intervals gives these shifts their period, so leave it out");
        Place place = node.get("servers").place();
        return node.with("period", time(place, cycle))
                .with("servers", list(place, DoubleStream.of(servers.get().servers())));
    }

    private Node stream(Node node) {
        return varying(node, "rate")
                .map(rate -> profiled(node, "rate", rate.rates(), " / 1"))
                .orElseGet(() -> under(node, "profile", this::inStep));
    }

    private Node service(Node node) {
        Optional<IntervalValues> mean = varying(node, "mean");
        if (mean.isEmpty()) {
            return under(node, "profile", this::inStep);
        }
        refuse(node, "sd", "a mean from the table of intervals stretches the whole law, so give scv, not sd");
        return profiled(node, "mean", mean.get().means(), "");
    }

    /** Sets a key to the mean of its amounts, with factors on that unless all are 0. */
    private Node profiled(Node node, String key, double[] amounts, String per) {
        refuse(node, "profile", "the table of intervals gives this " + key + " its profile, so leave this one out");
        Place place = node.get(key).place();
        double mean = DoubleStream.of(amounts).reduce(0, Double::sum) / amounts.length;
        Node level = node.with(key, new Node.Text(place, Words.exactly(mean) + per + unit()));
        if (mean == 0) {
            return level;
        }
        Node factors = list(place, DoubleStream.of(amounts).map(amount -> amount / mean));
        return level.with("profile", new Node.Entries(place, Map.of("period", time(place, cycle), "factors", factors)));
    }

    /** Checks that a profile or shifts keep step with the table, since otherwise each would drift past the other. */
    private Node inStep(Node pattern) {
        double period = pattern.find("period").map(values::time).orElse(0.0);
        double repeats = cycle / period;
        if (period > 0 && Math.abs(repeats - Math.rint(repeats)) > 1e-9 * repeats) {
            throw pattern.get("period")
                    .fault("the table of intervals spans " + Forecast.describe(seconds(cycle))
                            + ", which is no whole number of periods of " + Forecast.describe(seconds(period))
                            + "; change the period, or put these values in a column of the table");
        }
        if (seconds(period) > Unit.DAY.seconds() + 1) {
            values.note("the period under " + pattern.place().path() + " starts with the table of intervals, at "
                    + forecast.labels().get(0));
        }
        return pattern;
    }

    private void noteClockChange() {
        double overDays = Math.IEEEremainder(seconds(cycle), Unit.DAY.seconds());
        if (seconds(cycle) > Unit.DAY.seconds() / 2 && Math.abs(Math.abs(overDays) - Unit.HOUR.seconds()) < 1) {
            values.note("the table of intervals spans " + Forecast.describe(seconds(cycle))
                    + ", as when the clocks change; periods count the intervals that really pass");
        }
    }

    private Optional<IntervalValues> varying(Node owner, String key) {
        return owner.find(key).flatMap(node -> IntervalValues.of(node, values, forecast));
    }

    private static void refuse(Node owner, String key, String problem) {
        if (owner.has(key)) {
            throw owner.get(key).fault(problem);
        }
    }

    private double seconds(double time) {
        return time * Objects.requireNonNull(values.timeUnit()).seconds();
    }

    private String unit() {
        return " " + Objects.requireNonNull(values.timeUnit()).name() + "S";
    }

    private Node time(Place place, double time) {
        return new Node.Text(place, Words.exactly(time) + unit());
    }

    private static Node list(Place place, DoubleStream numbers) {
        return new Node.Items(
                place,
                numbers.<Node>mapToObj(number -> new Node.Text(place, Words.exactly(number)))
                        .toList());
    }
}
