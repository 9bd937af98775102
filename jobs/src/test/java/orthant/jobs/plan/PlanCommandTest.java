package orthant.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import orthant.jobs.cli.Cli;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.study.Study;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.YamlReader;

class PlanCommandTest {
    private static final String CHOOSE = "choose: {agents: {from: 1, to: 8}}, ";
    private static final String TARGETS = "targets: [{metric: mean_wait, at_most: 0.2}]";
    private static final String PLAN = CHOOSE + "cost: agents, " + TARGETS;

    @TempDir
    Path folder;

    private Path file(String text) {
        return Cli.write(folder, "desk.yaml", text);
    }

    @Test
    void theJsonHasTheBestPlanAndAllTheOthers() {
        Node json = YamlReader.parse("out", Cli.ok("plan", file(Plans.pool(4, PLAN)), "--format", "json"));

        assertThat(json.get("best").get("parameters").get("agents").text()).isEqualTo("6");
        assertThat(json.get("best").get("cost").text()).isEqualTo("6");
        assertThat(json.get("plans").items())
                .extracting(plan -> plan.get("verdict").text())
                .containsExactly("fail", "fail", "fail", "fail", "fail", "pass", "pass", "pass");
    }

    @Test
    void theTableLeadsWithTheAnswer() {
        assertThat(Cli.ok("plan", file(Plans.pool(4, PLAN))))
                .startsWith("Cheapest plan that passes: agents = 6, at cost 6.")
                .contains("runners-up", "frontier", "one more server", "4 fail (unstable)");
    }

    @Test
    void aParameterSetOnTheCommandLineIsNotChosen() {
        assertThat(Cli.ok("plan", file(Plans.pool(4, PLAN)), "--set", "agents=8"))
                .contains("agents = 8", "1 plan: 1 pass");
    }

    @Test
    void sparkGivesTheSameDecisionAndStoresItAsOneRun() {
        Cli.keepSpark();
        Path file = file(Plans.pool(4, "screen: false, runners_up: 1, " + PLAN));
        Path store = folder.resolve("store");

        String stored = Cli.ok("plan", file, "--format", "json", "--store", store);

        assertThat(stored).isEqualTo(Cli.ok("plan", file, "--format", "json"));
        assertThat(Cli.sql(store, "select study, scenarios from runs")).containsExactly("desk,8");
        assertThat(Cli.sql(store, "select max(params.agents) from outcomes where status = 'unstable'"))
                .containsExactly("4");
        assertThat(
                        Cli.sql(
                                store,
                                "select value from results where params.agents = 6 and metric = 'mean_wait' and station is null"))
                .containsExactly(YamlReader.parse("out", stored)
                        .get("best")
                        .get("estimates")
                        .items()
                        .get(0)
                        .get("value")
                        .text());
    }

    /** By Erlang's formula 28% wait with six agents and 14% with seven. Only the stored shares can show it. */
    @Test
    void aQuantileIsJudgedOnSparkAsItIsHere() {
        Cli.keepSpark();
        Path file = file(Plans.pool(
                4, CHOOSE + "cost: agents, screen: false, targets: [{metric: wait_quantile, point: 0.8, at_most: 0}]"));

        assertThat(Cli.ok("plan", file, "--store", folder.resolve("store")))
                .startsWith("Cheapest plan that passes: agents = 7")
                .isEqualTo(Cli.ok("plan", file));
    }

    static Stream<Arguments> faults() {
        String priced = CHOOSE + "cost: agents, ";
        return Stream.of(
                Arguments.of(CHOOSE + TARGETS, "'cost' is missing"),
                Arguments.of(PLAN + ", confidense: 0.9", "did you mean 'confidence'"),
                Arguments.of(PLAN + ", confidence: 95", "from 0.8 to 0.9999"),
                Arguments.of(PLAN + ", runners_up: -1", "from 0 to 100"),
                Arguments.of("choose: {}, cost: 1, " + TARGETS, "at least one parameter"),
                Arguments.of("choose: {agents: []}, cost: 1, " + TARGETS, "at least one value"),
                Arguments.of("choose: {agent: [1]}, cost: 1, " + TARGETS, "did you mean 'agents'"),
                Arguments.of("choose: {agents: {from: 1, to: 1e9}}, cost: 1, " + TARGETS, "200,000"),
                Arguments.of(CHOOSE + "cost: 1 / (agents - 2), " + TARGETS, "not a finite number"),
                Arguments.of(priced + "targets: []", "from 1 to 100 targets"),
                Arguments.of(priced + "targets: [{metric: wait_cdf, point: 1, at_least: 95}]", "95% is 0.95"),
                Arguments.of(priced + "targets: [{metric: wait_quantile, point: 95, at_most: 1}]", "between 0 and 1"),
                Arguments.of(priced + "targets: [{metric: mean_wait, at_least: 2, at_most: 1}]", "no plan could pass"),
                Arguments.of(priced + "targets: [{metric: mean_wait, at_most: agents}]", "same for every plan"),
                Arguments.of(priced + "targets: [{metric: utilization, at_most: 0.8}]", "needs a station"),
                Arguments.of(priced + "targets: [{metric: abandon_probability, at_most: 0.1}]", "gives no"),
                Arguments.of(priced + "targets: [{metric: still_inside, at_most: 1}]", "without a horizon"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultIsNamedWithItsLine(String plan, String words) {
        String text = Plans.pool(0.5, plan);

        assertThat(Cli.rejected("plan", file(text))).contains("desk.yaml:4: plan", words);
        assertThatThrownBy(() -> PlanningProblem.check(Study.parse("desk.yaml", text)))
                .hasMessageContaining(words);
    }

    @Test
    void theSchemaForEditorsHasTheKeysThatAMessageOffers() {
        Node schema = YamlReader.read(Cli.project("conf/orthant.schema.json").toString());
        String message = Cli.rejected("plan", file(Plans.pool(0.5, PLAN + ", zzzzzzzz: 1")));

        assertThat(schema.get("properties").get("plan").entriesOf("properties").keySet())
                .containsExactlyInAnyOrder(
                        message.strip().replaceAll(".*choose from ", "").split(", "));
    }

    @Test
    void aFileWithoutAPlanSaysWhatToAdd() {
        assertThat(Cli.rejected("plan", Cli.project("datasets/models/urgent-care.yaml")))
                .contains("'plan' is missing");
    }
}
