package orthant.jobs.convert.jmt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.jobs.convert.jmt.Jsim.law;
import static orthant.jobs.convert.jmt.Jsim.part;
import static orthant.jobs.convert.jmt.Jsim.rate;
import static orthant.jobs.convert.jmt.Jsim.strategy;
import static orthant.jobs.convert.jmt.Jsim.value;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.model.Law;
import orthant.engine.model.Modulation;
import orthant.engine.model.Station;
import orthant.engine.model.StepRules;
import orthant.jobs.cli.Cli;
import orthant.jobs.draft.Printed;

class JmtForksAndOrdersTest {
    @TempDir
    Path folder;

    private Printed imported(String xml) {
        return Printed.by("import", Cli.write(folder, "m.jsimg", xml));
    }

    private String refusal(Jsim model) {
        return Cli.rejected("import", Cli.write(folder, "m.jsimg", model.xml()));
    }

    private static Jsim twoQueues(String gap) {
        return new Jsim()
                .open("c", 0)
                .ends(gap)
                .station("a", "Server", 1, rate(1))
                .station("b", "Server", 1, rate(1));
    }

    private static Jsim forked(int tasks, String fork, String join) {
        return twoQueues(rate(0.6))
                .fork("f", tasks, fork)
                .join("j", join)
                .path("in", "f", "a", "j", "out")
                .path("f", "b", "j");
    }

    private static String outPath(String to, double chance, int tasks) {
        return part(
                "OutPath",
                part("EmpiricalEntry", value(to), value(chance)),
                part("EmpiricalEntry", part("EmpiricalEntry", value("" + tasks), value(1.0))));
    }

    private static String paths(String... each) {
        return strategy("ProbabilitiesFork", part("OutPath", each));
    }

    /** Nelson and Tantawi: (12 - 0.6) / 8 times the M/M/1 sojourn of 2.5. */
    @Test
    void aForkAndItsJoinBecomeOneStep() {
        assertThat(imported(forked(1, "", strategy("NormalJoin")).xml()).exact(Metric.MEAN_SOJOURN, Scope.NETWORK))
                .isCloseTo(3.5625, within(1e-12));
    }

    @Test
    void pathsAndQuorumsAreKept() {
        StepRules.Fork fork = Objects.requireNonNull(imported(
                        forked(7, paths(outPath("a", 1, 3), outPath("b", 0.25, 1)), strategy("PartialJoin", value(2)))
                                .xml())
                .step("f")
                .rules()
                .fork());
        assertThat(fork.tasks()).map(StepRules.Onward::amount).containsExactly(3.0, 0.25);
        assertThat(fork.waitFor()).isEqualTo(2);
    }

    @Test
    void forksThatMeanSomethingElseAreRefused() {
        String all = strategy("NormalJoin");
        assertThat(refusal(forked(1, "", all).path("b", "out"))).contains("do not all come to one join");
        assertThat(refusal(forked(1, "", all).path("in", "a"))).contains("come to the join 'j' without a fork");
        assertThat(refusal(forked(1, "", all).path("a", "f"))).contains("come back to their own fork");
        assertThat(refusal(forked(1, "", strategy("GuardJoin")))).contains("joining by GuardJoin");
        assertThat(refusal(forked(1, "", strategy("PartialJoin", value(3))))).contains("more tasks than there are");
        assertThat(refusal(forked(1, paths(outPath("a", 0.5, 1)), all))).contains("may send out no task");
        assertThat(refusal(forked(1, paths(outPath("a", 0.5, 2)), all))).contains("a random number of tasks");
    }

    @Test
    void aSourceCanChooseTheShortestQueue() {
        Printed model = imported(twoQueues(rate(1))
                .path("in", "a", "out")
                .path("in", "b", "out")
                .xml()
                .replace("RandomStrategy", "ShortestQueueLengthRoutingStrategy"));
        assertThat(model.step("in").rules().joinsShortest()).isTrue();
        assertThat(model.step("in").service().mean()).isZero();
        assertThat(model.step("a").rules().joinsShortest()).isFalse();
    }

    private static Jsim twoClasses(String server) {
        return new Jsim()
                .open("slow", 0)
                .open("quick", 0)
                .ends(rate(0.1))
                .station("q", server, 1, law("Uniform", 2, 4), rate(1))
                .path("in", "q", "out");
    }

    @ParameterizedTest
    @CsvSource({
        "HeadStrategy, LIFO, 0, 0",
        "RandStrategyPriority, RANDOM, 0, 0",
        "SJFStrategy, SHORTEST, 0, 0",
        "LJFStrategy, LONGEST, 0, 0",
        "SEPTStrategy, PRIORITY, 2, 1",
        "LEPTStrategy, PRIORITY, 1, 2"
    })
    void ordersOfService(String strategy, Station.Discipline order, int slow, int quick) {
        Printed model = imported(twoClasses("Server").xml().replace("TailStrategy", strategy));
        assertThat(model.station("q").discipline()).isEqualTo(order);
        assertThat(model.network().classes())
                .map(own -> order == Station.Discipline.PRIORITY ? own.priority() : 0)
                .containsExactly(slow, quick);
    }

    @Test
    void discriminatorySharingGivesWeights() {
        Jsim model = twoClasses("PSServer");
        String sharing = model.array("PSStrategy", strategy("DPSStrategy"))
                + model.array("java.lang.Double", value(4.0), value(0.5));
        assertThat(imported(model.xml().replaceFirst("(?s)('PSServer'.*?)(</section>)", "$1" + sharing + "$2"))
                        .network()
                        .steps())
                .map(step -> step.rules().weight())
                .containsExactly(4.0, 0.5);
    }

    /** The states are left at rates 1 and 3, so they last for 3/4 and 1/4 of the time. */
    @Test
    void modulatedArrivalsAndPhaseTypeTimes() {
        String phases = strategy(
                "ServiceTimeStrategy",
                part("PhaseTypeDistr"),
                part(
                        "PhaseTypePar",
                        part("Object", part("Object", value(0.5), value(0.5))),
                        part(
                                "Object",
                                part("Object", value(-4.0), value(1.0)),
                                part("Object", value(0.0), value(-2.0)))));
        Printed model = imported(new Jsim()
                .open("c", 0)
                .ends(law("MMPP2Distr", 0.25, 1.25, 1, 3))
                .station("q", "Server", 1, phases)
                .path("in", "q", "out")
                .xml());
        assertThat(model.network().traffic().outside(0)).isCloseTo(0.5, within(1e-12));
        assertThat(model.arrivals().modulation())
                .isEqualTo(new Modulation(List.of(0.5, 2.5), List.of(List.of(0.0, 1.0), List.of(3.0, 0.0))));
        assertThat(model.step("q").service())
                .isEqualTo(new Law.PhaseType(
                        List.of(0.5, 0.5), List.of(0.25, 0.5), List.of(List.of(0.0, 0.25), List.of(0.0, 0.0))));
    }
}
