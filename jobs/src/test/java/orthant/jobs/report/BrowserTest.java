package orthant.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports in Chromium. A script added to the page works every control, and shows every tooltip. */
@Tag("slow")
class BrowserTest {
    private static final Path CHROMIUM = Path.of("/usr/bin/chromium");
    private static final String TOUR = """
            <script>
            started.then(() => {
              const seen = new Set();
              const look = () => {
                document.querySelectorAll("h1, text, td, .lead, .note, .empty").forEach(node =>
                  seen.add(`${node.closest("section")?.id ?? "page"}: ${node.textContent}`));
                document.querySelectorAll(".chart").forEach(node => {
                  const {tooltip, series} = echarts.getInstanceByDom(node).getOption();
                  series.flatMap(one => one.data).filter(data => data.tip && data.found !== null).forEach(data =>
                    seen.add("tip: " + tooltip[0].formatter({data}).textContent));
                });
              };
              look();
              for (const name of [...document.querySelectorAll("select, input")].map(control => control.name)) {
                const first = {...state};
                const control = document.getElementsByName(name)[0];
                if (!control) continue;
                if (control.options) control.selectedIndex = control.options.length - 1;
                control.dispatchEvent(new Event("change"));
                look();
                state = first;
              }
              page.series.forEach((name, s) => name.served && name.station === null && (choose("series", s), look()));
              seen.add("markup: " + document.querySelectorAll("img, b").length);
              seen.add("fault: " + document.getElementById("fault").textContent + ".");
              return [...seen].join("\\n");
            }).catch(fault => "fault: " + fault.stack).then(text => {
              document.body.textContent = "SEEN" + encodeURIComponent(text) + " ";
            });
            </script>
            """;

    @TempDir
    Path folder;

    @BeforeAll
    static void needsChromium() {
        assertThat(CHROMIUM).as("run .ci/run, which installs Chromium").isExecutable();
    }

    @Test
    void aGridIsDrawnWithItsOddNamesAsText() throws Exception {
        List<String> seen = tour(Reports.of(folder, "run", Reports.GRID));

        assertThat(seen)
                .contains("page: <b>odd</b> & 'names'", "network: </script>", "network: A&E \"majors\"")
                .contains("network: 1 server · 50%", "network: 1 server · 125%", "time: <img src=x>{a|b}")
                .contains("tip: </script>waiting: 133.9% of the stay")
                .contains("heat: 2.95", "heat: ×", "curve: unstable", "sojourn: simulation", "errors: qna vs exact");
    }

    @Test
    void lostCustomersAndNotesAreSaidAboveTheCharts() throws Exception {
        List<String> seen = tour(Reports.of(folder, "run", """
                parameters: {demand: 3}
                stations: {desk: {service: {mean: 1}, patience: {mean: 1}}}
                arrivals: {desk: {rate: demand}}
                vary: {demand: [1, 3]}
                methods: {simulation: {precision: 0.1}}
                outputs: {times: [1]}
                """));

        assertThat(seen)
                .anyMatch(line -> line.startsWith("notes: measured "))
                .anyMatch(line ->
                        line.startsWith("notes: Customers are lost here. Those who give up count in mean_sojourn"))
                .contains("notes: This figure is over those who complete. Others give up or are turned away.");
    }

    @Test
    void aSampleIsDrawnInBins() throws Exception {
        List<String> seen = tour(Reports.of(folder, "run", Reports.TANDEM + """
                sample: {count: 300, ranges: {demand: {from: 0.1, to: 1.2}, last: {from: 0.1, to: 0.5}}}
                methods: [qna]
                """));

        assertThat(seen).contains("heat: ×").anyMatch(line -> line.startsWith("tip: median of"));
    }

    @Test
    void aPlanIsDrawnWithItsFrontier() throws Exception {
        List<String> seen = tour(Reports.of(folder, "plan", Reports.TANDEM + """
                plan:
                  choose: {last: [0.25, 0.5, 1, 4]}
                  cost: 1 / last
                  targets:
                    - {metric: mean_sojourn, at_most: 3.5}
                    - {metric: mean_wait, station: 'A&E "majors"', at_most: 1}
                """));

        assertThat(seen)
                .contains("plan: frontier", "plan: </script>", "plan: mean_wait at A&E \"majors\"")
                .anyMatch(line -> line.startsWith("plan: last = 0.5, at cost 2. The target"));
    }

    @Test
    void aDiffusionWithoutParametersSaysWhatCannotBeDrawn() throws Exception {
        List<String> seen = tour(Reports.of(folder, "run", """
                diffusion: {drift: [-1], covariance: [[1]], reflection: [[1]]}
                methods: [qnet]
                """));

        assertThat(seen)
                .contains("curve: This study varies no parameter.")
                .anyMatch(line -> line.startsWith("answers: 0.5"));
    }

    /** Returns each text that the page showed, after the id of its section. */
    private List<String> tour(Path report) throws IOException, InterruptedException {
        Path copy = Files.writeString(folder.resolve("tour.html"), Files.readString(report) + TOUR);
        Path dump = folder.resolve("dump.html");
        Process browser = new ProcessBuilder(
                        CHROMIUM.toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--window-size=1360,1600",
                        "--virtual-time-budget=20000",
                        "--dump-dom",
                        copy.toUri().toString())
                .redirectOutput(dump.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(browser.waitFor(5, TimeUnit.MINUTES))
                    .as("Chromium ended")
                    .isTrue();
        } finally {
            browser.destroyForcibly();
        }
        Matcher found = Pattern.compile("<body>SEEN(\\S*)").matcher(Files.readString(dump));
        assertThat(found.find()).as("the tour ended").isTrue();
        List<String> seen = URLDecoder.decode(found.group(1), StandardCharsets.UTF_8)
                .lines()
                .toList();
        assertThat(seen)
                .contains("markup: 0", "fault: .")
                .noneMatch(line -> line.matches(".*: .*(NaN|undefined|null).*"));
        return seen;
    }
}
