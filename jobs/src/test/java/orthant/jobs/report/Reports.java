package orthant.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import orthant.jobs.cli.Cli;
import orthant.jobs.query.SqlEngine;
import orthant.jobs.store.Store;

/** Studies to report on, and the way to a report's data. */
final class Reports {
    static final List<String> ODD_NAMES = List.of("</script>", "A&E \"majors\"", "<img src=x>{a|b}");

    /** Three M/M/1 queues in series, with mean services of 1, 0.5 and a parameter. */
    static final String TANDEM = """
            name: "<b>odd</b> & 'names'"
            parameters: {demand: 0.5, last: 0.25}
            stations:
              "</script>": {service: {mean: 1}}
              'A&E "majors"': {service: {mean: 0.5}}
              "<img src=x>{a|b}": {service: {mean: last}}
            arrivals: {"</script>": {rate: demand}}
            route: ["</script>", 'A&E "majors"', "<img src=x>{a|b}"]
            """;

    static final String GRID = TANDEM + """
            vary: {demand: [0.25, 0.5, 0.75, 1.25], last: [0.25, 0.5]}
            methods: {exact: {}, qna: {}, simulation: {precision: 0.2}}
            outputs: {times: [1, 2, 4], quantiles: [0.9]}
            """;

    static final String WARD = """
            stations:
              desk: {service: {mean: 3}, patience: {mean: 20}}
              kiosk: {service: {mean: 5}}
              bed: {servers: 8}
              doctor: {servers: 2, service: {mean: 5}}
              nurse: {servers: 2}
              lab: {replicas: 3, service: {mean: 6}}
            steps:
              desk: {station: [desk, kiosk], if_gives_up: {desk: 0.5}}
              bed: {keep_until: exit}
              doctor: {also_needs: [nurse], fork: {to: {lab: 2}}}
            arrivals: {desk: {rate: 0.1, profile: {period: 480, factors: [0.5, 1.5]}}}
            routing: {desk: {bed: 1}, bed: {doctor: 1}}
            methods: {simulation: {precision: 0.2}}
            """;

    private Reports() {}

    /** Runs a study by {@code run} or {@code plan} into a store in the folder, and returns its report. */
    static Path of(Path folder, String command, String study) {
        Cli.keepSpark();
        Path page = folder.resolve("report.html");
        Cli.ok(command, Cli.write(folder, "study.yaml", study), "--store", folder.resolve("store"));
        Cli.ok("report", "--store", folder.resolve("store"), "--out", page);
        return page;
    }

    /** Has a command write its own report, and returns that. */
    static Path direct(Path folder, String command, String study) {
        Path page = folder.resolve("direct.html");
        Cli.ok(command, Cli.write(folder, "study.yaml", study), "--report", page);
        return page;
    }

    static ReportData page(Path folder) {
        Store store = Store.at(folder.resolve("store").toString());
        try (SqlEngine engine = SqlEngine.bestFor(store)) {
            return ReportReader.read(store, null, engine);
        }
    }

    static String data(Path report) throws IOException {
        Matcher packed = Pattern.compile("<script id=\"data\"[^>]*>([^<]*)<").matcher(Files.readString(report));
        assertThat(packed.find()).isTrue();
        try (InputStream in =
                new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(packed.group(1))))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
