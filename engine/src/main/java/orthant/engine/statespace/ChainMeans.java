package orthant.engine.statespace;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Section;
import orthant.engine.method.Status;
import orthant.engine.model.Feature;
import orthant.engine.model.Station;
import orthant.engine.text.Words;

/** The means and shares of a solved chain: time averages over its states, and flows over its transitions. */
public final class ChainMeans {
    private final NetworkChain chain;
    final List<Section> sections;

    private final Layout layout;
    private final List<Double> levels;
    /** Each passage's flow, by step. */
    private final Map<Passage, double[]> flows = new EnumMap<>(Passage.class);
    /** By step: the customers not being served, the service given, and the servers that are blocked, kept or in repair. */
    private final double[] queues;

    private final double[] working;
    private final double[] stopped;

    /** By step: the servers kept by customers who have gone on. They count at the station, and not again end to end. */
    private final double[] kept;
    /** By station: the chance of a queue, and its mean length. At a pure delay, everybody counts. */
    private final double[] crowded;

    private final double[] excess;
    /** By section and level. */
    private final double[][] tails;

    /** The levels are those of {@code number_tail}. Throws {@link NoChainException} if somebody is never served. */
    public ChainMeans(NetworkChain chain, List<Double> levels) {
        this.chain = chain;
        this.levels = levels;
        layout = chain.layout;
        sections = Section.of(layout.network);
        int steps = layout.services.length;
        EnumSet.allOf(Passage.class).forEach(passage -> flows.put(passage, new double[steps]));
        queues = new double[steps];
        working = new double[steps];
        stopped = new double[steps];
        kept = new double[steps];
        crowded = new double[layout.repairs.length];
        excess = new double[crowded.length];
        tails = new double[sections.size()][levels.size()];
        Transitions transitions = new Transitions(layout, chain.cut, false);
        for (int number = 0; number < chain.states(); number++) {
            double chance = chain.law.chance(number);
            add(
                    transitions.forEach(
                            chain.table, number, rate -> transitions.outcome.addFlows(flows, chance * rate)),
                    chance);
        }
        for (int s = 0; s < steps; s++) {
            if (queues[s] > 0.5 && flow(Passage.COMPLETED, s) + flow(Passage.ABANDONED, s) == 0) {
                throw new NoChainException(
                        Status.UNSTABLE,
                        "some customers wait for ever at station '"
                                + layout.station(layout.step(s).station()).name()
                                + (layout.kept.keepers.length == 0
                                        ? "', where others always come first"
                                        : "', in a deadlock over kept servers or behind others who always come first"));
            }
        }
    }

    public NetworkChain chain() {
        return chain;
    }

    private void add(NetworkState state, double chance) {
        int[] atStep = new int[queues.length];
        int[] keptAtStep = new int[queues.length];
        int[] atStation = new int[crowded.length];
        for (int run = 0; run < state.runs(); run++) {
            Token token = state.token(run);
            int station = state.entry(run).station();
            double mass = chance * state.length(run);
            double speed = token.activity() == Token.Activity.IN_SERVICE ? layout.speed(state, station) : 0;
            if (token.activity() == Token.Activity.KEPT) {
                keptAtStep[token.step()] += state.length(run);
                atStation[station] += state.length(run);
                kept[token.step()] += mass;
            } else if (token.activity().takesPlace()) {
                atStep[token.step()] += state.length(run);
                atStation[station] += state.length(run);
                working[token.step()] += mass * speed;
                queues[token.step()] += mass * (1 - speed);
            }
            if (token.activity().holdsServer() && token.activity() != Token.Activity.IN_SERVICE) {
                stopped[token.step()] += mass;
            }
        }
        for (int j = 0; j < crowded.length; j++) {
            int beyond = atStation[j]
                    - (layout.station(j).isDelay() ? 0 : layout.station(j).servers());
            crowded[j] += beyond > 0 ? chance : 0;
            excess[j] += beyond > 0 ? chance * beyond : 0;
        }
        for (int k = 0; k < tails.length && !levels.isEmpty(); k++) {
            int present = 0;
            for (int step : sections.get(k).steps()) {
                present += atStep[step] + (sections.get(k).isEndToEnd() ? 0 : keptAtStep[step]);
            }
            for (int level = 0; level < levels.size() && present > levels.get(level); level++) {
                tails[k][level] += chance;
            }
        }
    }

    /** Returns the mean length of a station's queue while it has one; at a pure delay, of all who are there. */
    public double meanCrowd(int station) {
        return crowded[station] > 0 ? excess[station] / crowded[station] : 1;
    }

    /** Returns the largest share of those who come to any one step that the cut takes out. */
    public double cutShare() {
        return IntStream.range(0, queues.length)
                .filter(s -> flow(Passage.CUT, s) > 0)
                .mapToDouble(s -> flow(Passage.CUT, s) / (flow(Passage.CUT, s) + flow(Passage.ENTERED, s)))
                .max()
                .orElse(0);
    }

    double flow(Passage passage, int step) {
        return Objects.requireNonNull(flows.get(passage))[step];
    }

    double flow(Passage passage, Section section) {
        if (passage == Passage.ADMITTED) {
            return section.steps().stream()
                    .mapToDouble(s -> hasKnownFlow(s) ? layout.network.traffic().outside(s) : flow(passage, s))
                    .sum();
        }
        return sum(Objects.requireNonNull(flows.get(passage)), section);
    }

    /** Where the traffic equations give a step's flow, those whom the cut took out are put back as average visitors. */
    private double sum(double[] byStep, Section section) {
        return section.steps().stream()
                .mapToDouble(s -> hasKnownFlow(s)
                        ? byStep[s]
                                / flow(Passage.ENTERED, s)
                                * layout.network.traffic().flow(s)
                        : byStep[s])
                .sum();
    }

    private boolean hasKnownFlow(int step) {
        return !Feature.thinsFlows(layout.network) && !layout.isClosed(step) && flow(Passage.ENTERED, step) > 0;
    }

    /** Returns the flow of those who begin a trip or a visit in a section. */
    double entrants(Section section) {
        return flow(section.isEndToEnd() ? Passage.ADMITTED : Passage.ENTERED, section);
    }

    /** Returns the flow of those who come to a section, whether or not they get in. */
    double arrivals(Section section) {
        return entrants(section)
                + flow(Passage.REFUSED, section)
                + (section.isEndToEnd() ? 0 : flow(Passage.DROPPED, section));
    }

    double finishers(Section section) {
        return flow(section.isEndToEnd() ? Passage.FINISHED : Passage.COMPLETED, section);
    }

    /** Tells whether anybody who gets into a section can fail to complete it. */
    boolean losesEntrants(Section section) {
        return flow(Passage.ABANDONED, section) > 0 || (section.isEndToEnd() && flow(Passage.DROPPED, section) > 0);
    }

    /** Tells whether each of a section's customers makes one visit, so that a trip's figures are a visit's. */
    boolean isOneVisit(Section section) {
        return !section.isEndToEnd() || section.steps().stream().allMatch(layout::isLast);
    }

    boolean waitsOnlyToStart(Section section) {
        return isOneVisit(section)
                && section.steps().stream()
                        .allMatch(s -> layout.waitsOnlyToStart(layout.step(s).station()));
    }

    double meanWait(Section section) {
        return sum(queues, section) / entrants(section);
    }

    double meanSojourn(Section section) {
        return meanWait(section) + inService(section) / entrants(section);
    }

    private double inService(Section section) {
        return sum(working, section) + (section.isEndToEnd() ? 0 : sum(kept, section));
    }

    /** Returns the rows, each exact for the chain. */
    public List<Estimate> rows() {
        List<Estimate> rows = new ArrayList<>();
        for (int k = 0; k < sections.size(); k++) {
            Section section = sections.get(k);
            addMeans(section, (metric, value) -> rows.add(new Estimate(metric, section.scope(), Figure.exact(value))));
            if (Feature.thinsFlows(layout.network) && entrants(section) > 0 && !losesEntrants(section)) {
                rows.add(new Estimate(
                        Metric.MEAN_SOJOURN, section.scope().served(), Figure.exact(meanSojourn(section))));
            }
            for (int level = 0; level < levels.size(); level++) {
                rows.add(new Estimate(
                        Metric.NUMBER_TAIL,
                        section.scope(),
                        levels.get(level),
                        Figure.exact(Math.min(1, tails[k][level]))));
            }
        }
        return rows;
    }

    private void addMeans(Section section, ObjDoubleConsumer<Metric> rows) {
        if (!section.isEndToEnd() && !layout.station(section.station()).isDelay()) {
            double busy = sum(working, section) + sum(stopped, section);
            rows.accept(
                    Metric.UTILIZATION,
                    Math.min(1, busy / layout.station(section.station()).servers()));
        }
        rows.accept(Metric.THROUGHPUT, finishers(section));
        rows.accept(Metric.MEAN_NUMBER, sum(queues, section) + inService(section));
        rows.accept(Metric.MEAN_QUEUE, sum(queues, section));
        rows.accept(Metric.MEAN_WAIT, entrants(section) > 0 ? meanWait(section) : 0);
        if (entrants(section) > 0) {
            rows.accept(Metric.MEAN_SOJOURN, meanSojourn(section));
        }
        double arrivals = arrivals(section);
        if (arrivals == 0) {
            return;
        }
        if (waitsOnlyToStart(section)) {
            rows.accept(Metric.WAIT_PROBABILITY, flow(Passage.QUEUED, section) / arrivals);
        }
        if (section.steps().stream().anyMatch(s -> layout.patiences[s] != null)) {
            rows.accept(Metric.ABANDON_PROBABILITY, flow(Passage.ABANDONED, section) / arrivals);
        }
        if (section.steps().stream()
                .anyMatch(s -> layout.network.stationOf(layout.step(s)).capacity() != Station.UNLIMITED)) {
            rows.accept(
                    Metric.LOSS_PROBABILITY,
                    (flow(Passage.REFUSED, section) + flow(Passage.DROPPED, section)) / arrivals);
        }
    }

    /** Says how large the chain is, what the rows leave out, and which of them lack checked digits. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        notes.add(chain.summary());
        if (sections.stream().anyMatch(this::losesEntrants)) {
            notes.add("the mean sojourn of those served is left out where some who get in do not complete");
        }
        double resolution = chain.law.resolution();
        if (rows().stream().anyMatch(row -> row.value() > 0 && row.value() < resolution)) {
            notes.add("a share below " + Words.number(resolution) + " is known only to be that small");
        }
        return notes;
    }
}
