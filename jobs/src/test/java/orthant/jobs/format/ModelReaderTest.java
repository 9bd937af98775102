package orthant.jobs.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Outputs;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Branch;
import orthant.engine.model.Chain;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.jobs.study.Study;

class ModelReaderTest {
    static final String EVERY_KEY = """
            name: plant
            time_unit: min
            parameters: {n: 2, demand: 6/h}
            stations:
              1: {servers: n + 1, service: {mean: 2}, capacity: 5, when_full: block, initial: 4, discipline: Preemptive}
              no:
                shifts: {period: 1 day, servers: [1, 4]}
                service: {mean: 3}
                patience: {mean: 9, in_service: true}
                breakdowns: {up: {mean: 100}, repair: {mean: 5, scv: 0}}
              think: {servers: infinite, service: {mean: 7}}
              cpu: {discipline: sharing}
              spare: null
            classes:
              open:
                priority: 2
                arrivals:
                  1: {rate: demand, batch: {1: 0.7, 4: 0.3}, profile: {period: 2 h, factors: [1, 3]}}
                  shared: {gap: {mean: 50, scv: 0}, split: {1: 0.25, no: 0.75}, rotation: true}
                  pair: {rate: 0.01, scv: 2, together: [1, no], batch: 2}
                steps:
                  1: {service_if_next: {exit: {mean: 1}}}
                  again: {station: no, service: {mean: 4}, patience: {mean: 8}}
                routing: {1: {no: 0.5, again: 0.25}}
                rotation: [1]
              closed:
                population: 3
                start: think
                steps: {cpu: {service: {mean: 0.5}}}
                route: [think, cpu, cpu]
              gauged:
                arrivals: {spare: {rate: 0.1}}
                measured: {spare: {steps: [spare, think], mean: [2, -1], covariance: [[1, -0.5], [-0.5, 1]]}}
            vary: {n: {from: 1, to: 3}, demand: [3/h, 6/h]}
            methods: {exact: {}, fine: {use: simulation, precision: 0.001}}
            outputs: {times: [1 h], quantiles: {from: 0.1, to: 0.9, steps: 9}, levels: 20}
            expect: [{metric: mean_wait, station: no, at_most: 1 h}]
            """;

    private static final String SMALL = """
            stations:
              a: {servers: 1, service: {mean: 1}}
              b: {service: {mean: 2}}
              c: {service: {mean: 3}}
            arrivals:
              a: {rate: 0.1}
            routing:
              a: {b: 0.5}
            """;

    private static Step step(Network network, String name) {
        return network.steps().stream()
                .filter(step -> step.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void readsStationsAndKeepsNamesAsText() {
        Network network = Models.network(EVERY_KEY);
        assertThat(network.stations())
                .containsExactly(
                        Station.of("1", 3)
                                .withCapacity(5, true)
                                .withInitial(4)
                                .withDiscipline(Station.Discipline.PREEMPTIVE),
                        Station.of("no", 1)
                                .withShifts(new Station.Shifts(1440, List.of(1, 4)))
                                .withBreakdowns(Law.of(100, 1), Law.of(5, 0)),
                        Station.of("think", Station.UNLIMITED),
                        Station.of("cpu", 1).withDiscipline(Station.Discipline.SHARING),
                        Station.of("spare", 1));
        assertThat(step(network, "no").patience()).isEqualTo(new Patience(Law.of(9, 1), true));
    }

    @Test
    void readsArrivals() {
        List<Source> sources = Models.network(EVERY_KEY).sources();
        assertThat(sources.get(0).arrivals())
                .isEqualTo(new Arrivals(
                        Law.of(10, 1),
                        new Arrivals.Batch(List.of(1, 4), List.of(0.7, 0.3)),
                        new Arrivals.Profile(120, List.of(1.0, 3.0))));
        assertThat(sources.get(1).arrivals().gap()).isEqualTo(Law.of(50, 0));
        assertThat(sources.get(1).entries()).containsExactly(new Source.Entry(0, 0.25), new Source.Entry(1, 0.75));
        assertThat(sources.get(1).spread()).isEqualTo(Source.Spread.ROTATION);
        assertThat(sources.get(2).spread()).isEqualTo(Source.Spread.TOGETHER);
        assertThat(sources.get(2).arrivals().gap()).isEqualTo(Law.of(100, 2));
        assertThat(sources.get(2).arrivals().batch().mean()).isEqualTo(2);
    }

    @Test
    void readsClassesAndSteps() {
        Network network = Models.network(EVERY_KEY);
        assertThat(step(network, "1").branches())
                .containsExactly(
                        new Branch(1, 0.5, Law.of(2, 1)),
                        new Branch(2, 0.25, Law.of(2, 1)),
                        new Branch(Branch.EXIT, 0.25, Law.of(1, 1)));
        assertThat(Feature.of(network)).containsKeys(Feature.ROTATION, Feature.MEASURED);
        assertThat(step(network, "again").station()).isEqualTo(1);
        assertThat(step(network, "again").patience()).isEqualTo(new Patience(Law.of(8, 1), false));
        assertThat(network.classes().get(0).priority()).isEqualTo(2);
        assertThat(network.classes().get(1).population()).isEqualTo(3);
        assertThat(network.stepsAt(3)).hasSize(2);
        assertThat(step(network, "spare").service()).isEqualTo(Law.of(0.5, 0.5));
        assertThat(step(network, "spare").exitShare()).isEqualTo(0.5);
    }

    @Test
    void readsOutputsAndRangesWithoutBinaryDust() {
        assertThat(Models.own(EVERY_KEY).outputs())
                .isEqualTo(new Outputs(
                        List.of(60.0), List.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9), List.of(20.0)));
        Study study = Study.parse("m.yaml", EVERY_KEY);
        assertThat(study.name()).isEqualTo("plant");
        assertThat(study.size()).isEqualTo(6);
        assertThat(study.scenario(4).values().all()).isEqualTo(Map.of("n", 3.0, "demand", 0.05));
    }

    @Test
    void readsDiffusionsAndChains() {
        assertThat(Models.own(
                                "diffusion: {drift: [-1, 0], covariance: [[1, 0], [0, 2]], reflection: [[1, 0], [-1, 1]], pull: [0, 3]}")
                        .model())
                .isEqualTo(new Diffusion(
                        List.of(-1.0, 0.0),
                        List.of(List.of(1.0, 0.0), List.of(0.0, 2.0)),
                        List.of(List.of(1.0, 0.0), List.of(-1.0, 1.0)),
                        List.of(0.0, 3.0)));
        assertThat(Models.own("chain: {rates: {a: {b: 1, c: 2}}, start: a, target: [b], cut: c}")
                        .model())
                .isEqualTo(new Chain(
                        Map.of("a", Map.of("b", 1.0, "c", 2.0)), Map.of("a", 1.0), List.of("b"), List.of("c")));
    }

    /** 0.34 + 0.56 + 0.10 is 1.0000000000000002 in binary. */
    @Test
    void sharesThatAddUpToOneLeaveNoExit() {
        assertThat(step(Models.network(SMALL.replace("{b: 0.5}", "{a: 0.34, b: 0.56, c: 0.10}")), "a")
                        .exitShare())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {b: 0.5}    | {a: 0.35, b: 0.56, c: 0.1} | 8: routing.a: the shares that leave 'a' add up to 1.01
            {b: 0.5}    | {b: -0.5}          | 8: routing.a.b: the share from 'a' to 'b' must be from 0 to 1, but is -0.5
            {b: 0.5}    | {bb: 0.5}          | 8: routing.a.bb: unknown station or step 'bb'; did you mean 'b'?
            {b: 0.5}    | {Exit: 0.5}        | 8: routing.a.Exit: unknown station or step 'Exit'; leave it out
            {b: 0.5}    | b                  | 8: routing.a: a routing row needs shares, such as {b: 1}
            {b: 0.5}    | {a: 1}             | 8: routing.a: customers at 'a' can never leave
            servers: 1  | srevers: 1         | 2: stations.a.srevers: unknown key 'srevers'; did you mean 'servers'?
            servers: 1  | Servers: 1         | 2: stations.a.Servers: unknown key 'Servers'; did you mean 'servers'?
            servers: 1  | servers: 0         | 2: stations.a.servers: servers must be from 1
            servers: 1  | servers: 1.5       | 2: stations.a.servers: must be a whole number, of at most nine digits, but is 1.5
            servers: 1  | servers: [1, 2]    | 2: stations.a.servers: expected a single value, but found a list
            servers: 1  | servers: 3, capacity: 2 | 2: stations.a.capacity: capacity counts those in service
            servers: 1  | when_full: block   | 2: stations.a.when_full: when_full needs a capacity
            servers: 1  | discipline: lofi   | 2: stations.a.discipline: unknown value 'lofi'
            servers: 1  | breakdowns: {up: {mean: 1}} | 2: stations.a.breakdowns: 'repair' is missing
            servers: 1  | servers: 1, shifts: {period: 1, servers: [1]} | 2: stations.a.shifts: shifts say how many
            {service: {mean: 2}} | {}        | 3: stations.b: customers reach 'b', but neither
            {rate: 0.1} | 0.1                | 6: arrivals.a: arrivals need a rate or a gap, such as {rate: 0.1}
            rate: 0.1   | rate: -1           | 6: arrivals.a.rate: rate must be 0 or more, but is -1
            rate: 0.1   | rate: 0            | 5: arrivals: nobody enters
            rate: 0.1   | rate: 1, gap: {mean: 1} | 6: arrivals.a.gap: give either gap, or rate
            rate: 0.1   | rate: 1, batch: {1: 0.5} | 6: arrivals.a.batch: the shares of batch must add up to 1, but add up to 0.5
            rate: 0.1   | rate: 1, scv: 2, profile: {period: 1, factors: [1]} | 6: arrivals.a.profile: a profile needs Poisson
            rate: 0.1   | rate: 1, rotation: true | 6: arrivals.a.rotation: rotation needs a split
            rate: 0.1   | rate: 1, together: [a, a] | 6: arrivals.a.together[2]: 'a' is listed twice
            """)
    void aFaultNamesItsFileLineKeyAndValue(String good, String bad, String message) {
        assertThat(Models.refusal(SMALL.replace(good, bad))).startsWith("m.yaml:" + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            route: [a, b]                    | route: give either route or routing
            start: a                         | start: start belongs to a closed class
            steps: {x: {station: z}}         | steps.x.station: unknown station 'z'
            outputs: {quantiles: [95]}       | outputs.quantiles: each of quantiles must be between 0 and 1
            method: qna                      | method: unknown key 'method'; did you mean 'methods'?
            vary: {q: [1]}                   | vary.q: unknown parameter 'q'
            vary: {p: {from: 1, to: 9, step: 2}} | vary.p.step: unknown key 'step'; give steps, which is the number of values
            vary: {p: {from: 0.5, to: 9}}    | vary.p: without steps, a range runs up through whole numbers
            vary: {p: {from: 1, to: 2, steps: 1}} | vary.p.steps: the range includes both ends
            vary: {p: {from: 1, to: 1e7}}    | vary.p: the range includes both ends, and must have from 2 to 1,000,000 values
            """)
    void aFaultInAnAddedKeyIsPlacedThere(String line, String message) {
        assertThat(Models.refusal(SMALL + "parameters: {p: 1}\n" + line)).startsWith("m.yaml:10: " + message);
    }

    @Test
    void refusesKeysThatDoNotGoTogether() {
        assertThat(Models.refusal(SMALL + "classes: {k: {}}")).contains(":5: arrivals: the file has classes");
        assertThat(Models.refusal(SMALL + "diffusion: {}")).contains(":1: stations: a diffusion replaces the network");
        assertThat(Models.refusal("name: x")).contains("the file describes no model");
        assertThat(Models.refusal(EVERY_KEY.replace("[3/h, 6/h]", "[3, 6]"))).contains("'3' needs such a unit too");
    }

    @Test
    void statesItsLimits() {
        String many =
                IntStream.rangeClosed(0, 2000).mapToObj(i -> "  s" + i + ":\n").collect(Collectors.joining());
        assertThat(Models.refusal("stations:\n" + many))
                .isEqualTo("m.yaml:1: stations: there are 2001, past the limit of 2000");
        assertThat(Models.refusal("stations: {a: {}}\nclasses:\n" + many)).contains(":2: classes: there are 2001");
        assertThat(Models.refusal(
                        SMALL + "parameters: {p: 1, q: 1}\nvary: {p: {from: 1, to: 5000}, q: {from: 1, to: 5000}}"))
                .contains("limit of 20,000,000 outcomes");
    }

    @Test
    void aVariedValueThatIsIllegalSpoilsOnlyItsScenario() {
        Study study = Study.parse(
                "m.yaml", SMALL.replace("servers: 1", "servers: n") + "parameters: {n: 1}\nvary: {n: [0, 1]}");
        assertThat(study.scenario(0).fault()).isPresent();
        assertThat(study.scenario(1).fault()).isEmpty();
    }
}
