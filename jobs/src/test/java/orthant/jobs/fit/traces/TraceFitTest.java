package orthant.jobs.fit.traces;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import orthant.engine.method.Metric;
import orthant.engine.method.Monitor;
import orthant.engine.method.Scope;
import orthant.jobs.api.ModelSources;
import orthant.jobs.cli.Cli;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.draft.Printed;
import orthant.jobs.fit.Damage;
import orthant.jobs.fit.check.FitCheck;
import orthant.jobs.fit.reading.FitOptions;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.InputSource;

class TraceFitTest {
    private static final FitOptions PLAIN = new FitOptions(Map.of(), null, null, null, null, null, null, false);
    private static final String HEADER = "trace_id,span_id,parent_id,service,start (ms),end (ms)\n";

    @TempDir
    Path folder;

    private Path file(String text) {
        return Cli.write(folder, "traces", text);
    }

    private static double meanLatency(FitCheck check, String kind) {
        return check.rows().stream()
                .filter(row ->
                        row.metric().equals(Metric.MEAN_SOJOURN) && row.scope().equals(Scope.ofClass(kind)))
                .findFirst()
                .orElseThrow()
                .model()
                .value();
    }

    /** The larger of two exponential times has mean 20 + 10 - 1 / (1/20 + 1/10); in sequence, means add. */
    @Test
    void callsInSequenceAddAndCallsInParallelOverlap() {
        ModelSources.Fitted fit =
                ModelSources.fit(file(new ShopTraces(8_000).table()).toString(), PLAIN, new Monitor() {});
        assertThat(fit.model().warnings()).singleElement().asString().contains("set 'threads'");
        assertThat(meanLatency(fit.check(), "GET /items/{id}")).isCloseTo(2 + 30 - 20 / 3.0, withinPercentage(6));
        assertThat(meanLatency(fit.check(), "POST /checkout")).isCloseTo(57, withinPercentage(6));
        assertThat(fit.model().text())
                .contains("  traffic: 1", "  search_replicas: 2", "  orders_replicas: 1", "  orders_threads: threads")
                .contains("{to: {prices lookup: 1, search lookup: 1}, keep_server: true}");
    }

    @Test
    void theThreeFormatsGiveOneModel() {
        ShopTraces shop = new ShopTraces(30);
        String table = Printed.by("fit", file(shop.table())).text();
        assertThat(Printed.by("fit", file(shop.otlp())).text()).isEqualTo(table);
        assertThat(Printed.by("fit", file(shop.jaeger())).text()).isEqualTo(table);
    }

    /** Service a calls b or c, and each request takes 10. */
    @Test
    void aChoiceOfCallsAndCallsThatNobodyWaitsFor() {
        String spans = HEADER + "1,1,,a,0,10\n1,2,1,b,1,5\n2,1,,a,1000,1010\n2,2,1,c,1001,1005\n";
        assertThat(Printed.by("fit", file(spans)).text())
                .containsPattern("a work calls: \\{.*: 0.5, .*: 0.5}")
                .containsPattern("mean sojourn +10 +10\\b");
        assertThat(Printed.by("fit", file(spans + "2,3,1,d,1009,1500\n3,1,9,b,2000,2004\n4,1,2,a,0,1\n4,2,1,a,0,1"))
                        .warnings())
                .contains(
                        "1 call outlasted the caller", "1 span had a parent that is not in the file", "2 spans lay in");
    }

    @Test
    void badTracesAreRefusedWithTheirLine() {
        assertThat(Cli.rejected("fit", file(HEADER + "1,1,,a,0,10\n2,7,,a,9,8")))
                .contains("traces:3: span '7'", "--skip-bad-rows");
        assertThat(Cli.rejected("fit", file(HEADER.replace(" (ms)", "") + "1,1,,a,0,10")))
                .contains("traces:2: start: nothing gives the unit of '0'");
        assertThat(Cli.rejected("fit", file("{\"data\":\n[}"))).contains("traces:2: not valid JSON");
        assertThat(Cli.rejected("fit", file("{\"a\":" + "[".repeat(50)))).contains("limit of 40 levels");
        assertThat(Cli.rejected("fit", file("{\"stations\": {}}"))).contains("there are no spans");
        assertThat(Cli.rejected("fit", file("{}"), "--period", "1 h")).contains("--period has no meaning");
    }

    @Test
    void damagedTracesAreReadOrClearlyRefused() throws IOException {
        ShopTraces shop = new ShopTraces(8);
        List<String> seeds = List.of(shop.table(), shop.otlp(), shop.jaeger());
        Random random = new Random(22);
        int runs = Integer.getInteger("fuzz", 3_000) / 5;
        int refused = 0;
        for (int run = 0; run < runs; run++) {
            Path file = Files.write(
                    folder.resolve("traces"), Damage.to(seeds.get(run % 3).getBytes(UTF_8), random));
            ModelFile model = new ModelFile("traces");
            Spans spans = new Spans("traces", false, new Monitor() {});
            try (InputSource source = InputSource.of(file.toString())) {
                if (run % 3 == 0) {
                    SpanTable.read(source, PLAIN, spans, model);
                } else {
                    SpanJson.read(source, spans);
                }
                assertThat(new CallTrees("traces", spans.all, model).requests)
                        .allMatch(call -> call.ownTime() >= 0 && call.ownTime() <= call.duration());
            } catch (BadInput clear) {
                assertThat(clear.getMessage()).contains("traces").doesNotContain("Exception", "Feature");
                refused++;
            }
        }
        assertThat(refused).isBetween(runs / 4, runs - 5);
    }
}
