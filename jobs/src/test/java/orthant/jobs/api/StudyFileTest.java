package orthant.jobs.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import orthant.engine.method.Metric;
import orthant.engine.method.Monitor;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.jobs.cli.Cli;
import orthant.jobs.io.BadInput;
import orthant.jobs.solve.Answer;
import orthant.jobs.solve.Check;

/** The desk is M/M/1 with service time 1, whose mean sojourn is 1 / (1 - demand). */
class StudyFileTest {
    private static final String DESK = """
            parameters: {demand: 0.5, clerks: 1}
            stations: {desk: {servers: clerks, service: {mean: 1}}}
            arrivals: {desk: {rate: demand}}
            """;

    /** Cancels once it has heard a state that passes a test. */
    private record CancelOn(Predicate<String> test, List<String> heard) implements Monitor {
        CancelOn(Predicate<String> test) {
            this(test, new CopyOnWriteArrayList<>());
        }

        @Override
        public void progress(double share, String state) {
            heard.add(state);
        }

        @Override
        public boolean isCancelled() {
            return heard.stream().anyMatch(test);
        }
    }

    @TempDir
    Path folder;

    @BeforeAll
    static void spark() {
        Cli.keepSpark();
    }

    private StudyFile load(String more, String... settings) {
        return StudyFile.load(Cli.write(folder, "desk.yaml", DESK + more).toString(), List.of(settings));
    }

    @Test
    void checksAndSolvesWithTypedResults() {
        StudyFile busy = load("methods: [exact]", "demand=0.75");
        Check.OfModel model = busy.check().models().get(0);

        assertThat(model.stations()).containsExactly(new Check.StationLoad("desk", 1, 0.75, 0.75, 0.75, null));
        assertThat(model.methods()).contains(new Check.Applicability("exact", null, null));
        assertThat(busy.solve().get(0).outcome().value(Metric.MEAN_SOJOURN, Scope.NETWORK))
                .isCloseTo(4, within(1e-9));
        assertThat(busy.solvedBy(List.of("qna")).solve())
                .extracting(Answer::method)
                .containsExactly("qna");
        assertThat(load("", "demand=2").check().models().get(0).overload()).contains("desk");
        assertThatThrownBy(() -> load("methods: [qnat]"))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("desk.yaml:4");
    }

    @Test
    void aCancelledSolveStillAnswersForEveryMethod() {
        List<Answer> answers = new ArrayList<>();

        load("methods: [exact, qna]").solve(new CancelOn("exact"::equals), answers::add);

        assertThat(answers).extracting(Answer::method).containsExactly("exact", "qna");
        assertThat(answers.get(1).outcome().status()).isEqualTo(Status.EXHAUSTED);
        assertThat(answers.get(1).outcome().estimates()).isEmpty();
    }

    /** An outcome that was cut short would otherwise be reused, for ever, as the method's answer. */
    @Test
    void aCancelledRunIsUnfinishedAndStoresNothingThatWasCutShort() {
        String store = folder.resolve("store").toString();
        RunOptions options = RunOptions.DEFAULT.withStore(store);
        StudyFile slow = load("methods: {simulation: {precision: 0.0001, controls: false, events: 100000000}}");

        assertThatThrownBy(() -> slow.run(options, new CancelOn(state -> state.contains("outcomes"))))
                .isInstanceOf(CancellationException.class);

        assertThat(load("methods: [exact]").run(options, Monitor.NONE).computed())
                .isEqualTo(1);
        ResultStore results = ResultStore.open(store);
        assertThat(results.query("select count(*), count(finished) from runs").rows())
                .containsExactly(List.of(2L, 1L));
        assertThat(results.query("select status from _stored").rows()).containsExactly(List.of("solved"));
    }

    @Test
    void aSettingFixesAParameterThatThePlanWouldChoose() {
        String plan = """
                plan:
                  choose: {clerks: [1, 2, 3], demand: [0.25, 0.75]}
                  cost: clerks
                  targets: [{metric: mean_sojourn, at_most: 2}]
                """;

        assertThat(load(plan)
                        .plan(RunOptions.DEFAULT, Monitor.NONE)
                        .decision()
                        .best()
                        .cost())
                .isEqualTo(1);
        assertThat(load(plan, "demand=0.75")
                        .plan(RunOptions.DEFAULT, Monitor.NONE)
                        .decision()
                        .best()
                        .cost())
                .isEqualTo(2);
    }
}
